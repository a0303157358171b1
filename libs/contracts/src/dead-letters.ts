import { z } from 'zod';

export const deadLetterSchema = z.object({
  id: z.uuid(),
  pattern: z.string().describe('The kind of message, such as `route.requested`'),
  payload: z.record(z.string(), z.unknown()),
  requestId: z.string(),
  attempts: z.int(),
  error: z.string().describe('Why the last attempt failed'),
  deadAt: z.iso.datetime(),
});
export type DeadLetter = z.infer<typeof deadLetterSchema>;

export const deadLetterListSchema = z.object({
  deadLetters: z.array(deadLetterSchema).describe('The oldest 1,000'),
});
export type DeadLetterList = z.infer<typeof deadLetterListSchema>;
