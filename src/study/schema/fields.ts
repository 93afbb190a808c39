// What the schemas of all workspaces share. They check shapes; the solvers' own checks judge the values.
import * as z from 'zod/mini';
import {
  BELOW_LIMITS,
  DATE_ORDERS,
  type DataOptions,
  DECIMALS,
  type DelimiterName,
  DELIMITERS,
  FIRST_ROWS,
  LAYOUTS,
  MODELS,
  SPACES,
  TRIANGLES,
} from '../../data/options';

/** An empty field is saved as NaN. */
export const amount = z.union([
  z.number(),
  z.pipe(
    z.enum(['NaN', 'Infinity', '-Infinity']),
    z.transform((name) => Number(name)),
  ),
]);
export const count = z.int().check(z.nonnegative());
export const seconds = z.number().check(z.nonnegative());
export const counts = z.array(count);
export const texts = z.array(z.string());
export const digest = z.string().check(z.regex(/^[0-9a-f]{64}$/));
export const points = z.array(z.tuple([amount, amount]));
export const status = z.enum(['optimal', 'within-tolerance', 'time-limit', 'stopped']);

const [text, flag] = [z.string(), z.boolean()];

const parts = z.array(
  z.strictObject({
    rings: z.array(z.array(z.tuple([z.number(), z.number()])).check(z.minLength(2))).check(z.minLength(1)),
    isCut: z.optional(flag),
  }),
);
const boundary = z.strictObject({ name: text, parts, projected: z.optional(parts), isInDegrees: z.optional(flag) });
const candidate = z.strictObject({
  label: text,
  name: text,
  x: z.number(),
  y: z.number(),
  cost: amount,
  group: text,
  status: text,
  isInDegrees: flag,
});

const fileOptions = z.partial(
  z.strictObject({
    layout: z.enum(LAYOUTS),
    ...{ sheet: text, variable: text, encoding: text },
    delimiter: z.enum(Object.keys(DELIMITERS) as DelimiterName[]),
    decimal: z.enum(DECIMALS),
    skipRows: amount,
    triangle: z.enum(TRIANGLES),
    dateOrder: z.enum(DATE_ORDERS),
    ...{ missing: texts, invalidFlags: texts, belowLimit: z.enum(BELOW_LIMITS) },
    ...{ firstRow: z.enum(FIRST_ROWS), acceptLabels: flag, thin: amount, thinTimes: amount, timeAxis: amount },
    ...{ timeColumn: text, stationColumn: text, valueColumn: text, ignoreColumn: texts, where: z.union([text, texts]) },
    ...{ labelColumn: text, xColumn: text, yColumn: text, space: z.enum(SPACES) },
    ...{ zColumn: text, nameColumn: text, costColumn: text, groupColumn: text, statusColumn: text },
    ...{ completeOnly: flag, minCoverage: amount, shrinkage: z.union([amount, z.literal('ledoit-wolf')]) },
    ...{ log: flag, logOffset: amount, detrend: flag, deseason: flag },
    ...{ model: z.enum(MODELS), smoothness: amount, range: amount, variance: amount, nugget: amount },
    ...{ gridSpacing: amount, region: points, targetPoints: points, targetRegion: points },
    ...{ extend: flag, boundary, landOnly: flag, candidates: z.array(candidate), keep: texts, drop: texts },
    ...{ repair: flag, noise: amount, correlation: flag },
  } satisfies Record<keyof DataOptions, z.ZodMiniType>),
);

/** Its content is in `text` or in `base64`, unless it is kept apart or comes with the site. */
export const file = z.strictObject({
  name: text,
  options: fileOptions,
  sha256: z.optional(digest),
  text: z.optional(text),
  base64: z.optional(text),
});
