import { type Message, type Signal, type SignalOf, SIGNALS } from '@byway/contracts';
import { Alarm, OutageError } from '@byway/runtime';
import { Injectable } from '@nestjs/common';
import { firstValueFrom, throwError, timeout } from 'rxjs';
import { Broadcast } from './broadcast';
import { QueueClient } from './queue-client';

/** How a service speaks to the others, with the types of the contracts. */
@Injectable()
export class Bus {
  private readonly alarm = new Alarm('Sending messages');

  constructor(
    private readonly client: QueueClient,
    private readonly broadcast: Broadcast,
  ) {}

  /** Sends events without waiting. One that must not be lost is in the outbox already, where the sweeper finds it. */
  emit(messages: Message[]): void {
    if (messages.length === 0) return;
    this.client.enqueue(messages).then(
      () => this.alarm.clear(),
      (error: unknown) => this.alarm.raise(error),
    );
  }

  ask<Reply>(question: Message, limitMs: number): Promise<Reply> {
    const silence = (): Error => new OutageError(`No answer to ${question.pattern} in ${limitMs} ms`);
    const answers = this.client.send<Reply>(question.pattern, question);
    return firstValueFrom(answers.pipe(timeout({ first: limitMs, with: () => throwError(silence) })));
  }

  signal<S extends Signal>(signal: S, body: SignalOf<S>): void {
    this.broadcast.publish(signal, body);
  }

  onSignal<S extends Signal>(signal: S, listener: (body: SignalOf<S>) => void): void {
    this.broadcast.subscribe(signal, (body) => listener(SIGNALS[signal].parse(body) as SignalOf<S>));
  }
}
