import { z } from 'zod';

/** An id or a name from outside. Postgres cannot store a NUL or half of a surrogate pair. */
export const labelSchema = z
  .string()
  .min(1)
  .max(200)
  .refine((text) => !/[\0\p{Surrogate}]/u.test(text), 'Holds a NUL or is not valid Unicode');
