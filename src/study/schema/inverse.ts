import * as z from 'zod/mini';
import { MODEL_ROLES } from '../../data/inverse/modelFiles';
import { GRID_MODELS } from '../../inverse/problem';
import { DESIGN_NAMES } from '../../inverse/rounding/roundings';
import { CRITERIA } from '../../optimize/designCriterion';
import { amount, count, counts, file, seconds, status, texts } from './fields';

const mark = z.enum(['required', 'forbidden', 'free']);
const stroke = z.union([
  z.strictObject({ mark, grid: counts.check(z.maxLength(3)), places: counts }),
  z.strictObject({ mark, labels: texts }),
]);

const setup = z.strictObject({
  kind: z.enum([...GRID_MODELS, 'matrix']),
  criterion: z.enum(CRITERIA),
  ...{ sigma: amount, depth: amount, width: amount },
  amount: z.union([z.strictObject({ share: amount }), z.strictObject({ size: amount })]),
  dimensions: z.int().check(z.gte(1), z.lte(3)),
  /** The grids as they were typed. That of the unknowns may be empty. */
  ...{ grid: z.string(), fieldGrid: z.string(), matrixFieldGrid: z.string() },
  strokes: z.array(stroke),
});

const placement = z.strictObject({
  status: z.enum(['solved', 'approximate', 'stopped']),
  ...{ relaxed: amount, lowerBound: amount, unmeasured: amount, rank: count, steps: count },
  ...{ isConverged: z.boolean(), notes: texts, seconds },
  designs: z.record(z.enum(DESIGN_NAMES), counts),
  proof: z.nullable(
    z.strictObject({ status: z.nullable(status), design: counts, lowerBound: amount, nodes: count, seconds }),
  ),
  weights: z.array(z.number()),
});

export const inverse = {
  workspace: z.literal('inverse'),
  setup,
  files: z.partialRecord(z.enum(MODEL_ROLES), file),
  result: z.nullable(z.strictObject({ setup, found: placement })),
};
