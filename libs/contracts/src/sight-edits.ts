import { z } from 'zod';
import { ProblemError } from './problem';
import { sightQuerySchema, sightSchema } from './sights';
import { validate } from './validate';

const hiddenSchema = z.boolean().describe('No route scores, passes or visits it, and no traveller finds it');

export const editedSightSchema = sightSchema.extend({ hidden: hiddenSchema.optional() });

export const sightEditSchema = editedSightSchema.omit({ id: true }).partial();
/** The fields that stand over those of a sight. */
export type SightEdit = z.infer<typeof sightEditSchema>;

/** A change to a sight's edit. Null takes a field's edit back. */
export type SightPatch = { [Field in keyof SightEdit]?: SightEdit[Field] | null };

export const sightPatchSchema = z
  .strictObject(
    Object.fromEntries(
      Object.entries(sightEditSchema.shape).map(([name, field]) => [name, field.nullable().optional()]),
    ),
  )
  .describe("Each field is laid whole over the sight's own. `null` takes its edit back");

/** Checks a patch. Unlike anywhere else, null does not mean absent here. */
export function readSightPatch(input: unknown): { added: SightEdit; takenBack: string[] } {
  const added = validate(sightEditSchema, input);
  const takenBack = Object.keys(input as object).filter((field) => !(field in added));
  const field = takenBack.find((name) => !Object.hasOwn(sightEditSchema.shape, name));
  if (field !== undefined) throw new ProblemError('invalid_request', `${field}: Unknown field`, { field });
  if (takenBack.length + Object.keys(added).length === 0)
    throw new ProblemError('invalid_request', 'Give a field to edit, such as hidden, boost or closedOn');
  return { added, takenBack };
}

export const editQuerySchema = sightQuerySchema.pick({ limit: true, after: true, datum: true });
export type EditQuery = z.infer<typeof editQuerySchema>;

export const editPageSchema = z.object({
  edits: z
    .array(
      z.object({
        id: z.string().describe("The sight's"),
        name: z
          .string()
          .nullable()
          .describe('Its name without the edit. Null while the region lacks the sight'),
        edit: sightEditSchema,
        editedAt: z.iso.datetime(),
      }),
    )
    .describe('In order of id'),
  next: z.string().nullable().describe('Null on the last page'),
});
export type EditPage = z.infer<typeof editPageSchema>;
export type ListedEdit = EditPage['edits'][number];
export type SightInfo = z.infer<typeof editedSightSchema>;
