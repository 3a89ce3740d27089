import { z } from 'zod';
import { HIDDEN_SECTIONS, type Query, REF_SETS, TEXT_FIELDS } from './query';

const texts = z.array(z.string());
const count = z.number().int().nonnegative();
const date = z.string().nullable();
const mark = z.literal(true).optional();

const term = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('name'), text: z.string(), negated: z.boolean(), ignoreMissing: mark }),
  z.object({
    kind: z.literal('refs'),
    set: z.enum(REF_SETS),
    pattern: z.string().nullable(),
    excludes: texts,
    negated: z.boolean(),
    hiddenFrom: z.enum(HIDDEN_SECTIONS).optional(),
    ignoreMissing: mark,
    singleWorktree: mark,
  }),
]);

/** Apart from `Query` itself, so that the command line starts without loading zod. */
export const querySchema: z.ZodType<Query> = z.object({
  revisions: z.array(term),
  paths: texts,
  merge: z.boolean(),
  walk: z.enum(['ancestry', 'reflog', 'tips', 'tips-unsorted']),
  resumed: z.object({ unsorted: z.boolean(), by: count.nullable() }).optional(),
  authors: texts,
  committers: texts,
  messages: texts,
  reflogMessages: texts,
  excludedAuthors: texts,
  patternSyntax: z.enum(['basic', 'extended', 'fixed', 'perl']).nullable(),
  ignoreCase: z.boolean(),
  allMatch: z.boolean(),
  invertGrep: z.boolean(),
  conditions: z
    .array(
      z
        .array(
          z.object({
            field: z.enum(TEXT_FIELDS),
            text: z.string(),
            match: z.enum(['folded', 'pattern', 'self']),
            negated: z.boolean(),
          }),
        )
        .min(1),
    )
    .optional(),
  authorDates: z.object({ since: z.number().nullable(), until: z.number().nullable() }).optional(),
  since: date,
  sinceAsFilter: date,
  until: date,
  minParents: count,
  maxParents: count.nullable(),
  firstParent: z.boolean(),
  excludeFirstParentOnly: z.boolean(),
  unpacked: z.boolean(),
  maximalOnly: mark,
  leftRight: z.boolean(),
  side: z.enum(['left', 'right']).nullable(),
  cherry: z.enum(['mark', 'omit']).nullable(),
  boundary: z.boolean(),
  simplification: z.enum(['default', 'full-history', 'simplify-merges']),
  simplifyByDecoration: z.boolean(),
  sparse: z.boolean(),
  showPulls: z.boolean(),
  removeEmpty: z.boolean(),
  ancestryPaths: z.array(z.string().nullable()),
  order: z.enum(['default', 'date', 'author-date', 'topo']),
  reverse: z.boolean(),
  skip: count,
  maxCount: count.nullable(),
  countsOldest: mark,
});
