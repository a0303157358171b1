import type { DeadLetterList } from '@byway/contracts';
import { OutboxRepository } from '@byway/store';
import { Controller, Delete, Get, HttpCode, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Described } from '../http/openapi';
import { idOf, notFound } from '../http/parameters';
import { promptly } from '../http/promptly';

const MAX_LISTED = 1000;

@ApiTags('Operations')
@Controller('v1/dead-letters')
export class DeadLettersController {
  constructor(private readonly outbox: OutboxRepository) {}

  @Get()
  @Described({
    summary: 'List the messages that ran out of attempts',
    responses: { 200: ['Oldest first', 'DeadLetterList'] },
  })
  async listDeadLetters(): Promise<DeadLetterList> {
    return { deadLetters: await promptly(this.outbox.deadLetters(MAX_LISTED)) };
  }

  @Post(':id/retry')
  @HttpCode(202)
  @Described({ summary: 'Send a dead letter again', responses: { 202: ['It has all its attempts back'] } })
  async retryDeadLetter(@Param('id', idOf('dead letter')) id: string): Promise<void> {
    if (!(await promptly(this.outbox.revive(id)))) throw notFound('dead letter');
  }

  @Delete(':id')
  @HttpCode(204)
  @Described({ summary: 'Give up on a dead letter', responses: { 204: ['Deleted'] } })
  async discardDeadLetter(@Param('id', idOf('dead letter')) id: string): Promise<void> {
    if (!(await promptly(this.outbox.discard(id)))) throw notFound('dead letter');
  }
}
