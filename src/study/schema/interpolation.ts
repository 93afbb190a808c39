import * as z from 'zod/mini';
import { GRID_DOMAINS, KERNEL_NAMES, METHODS, ORDERS } from '../../interpolation/problem';
import { amount, counts, file, seconds, texts } from './fields';

const domain = z.enum([...GRID_DOMAINS, 'own']);

const setup = z.strictObject({
  kernel: z.strictObject({
    name: z.enum(KERNEL_NAMES),
    order: z.enum(ORDERS),
    ...{ epsilon: z.nullable(amount), alpha: amount, gamma: amount, smoothness: amount },
  }),
  kind: domain,
  resolution: z.nullable(amount),
  size: amount,
  /** These three as they were typed. Each domain has its own kept points. */
  ...{ corners: z.string(), schedule: z.string(), kept: z.partialRecord(domain, z.string()) },
});

const sets = z.strictObject({
  status: z.enum(['solved', 'stopped']),
  ...{ stages: z.array(counts), logDetBound: z.nullable(amount), notes: texts, seconds },
  designs: z.record(z.enum(METHODS), counts),
  relaxation: z.strictObject({ logDet: amount, gap: amount, weights: z.array(z.number()) }),
});

export const interpolation = {
  workspace: z.literal('interpolation'),
  setup,
  files: z.strictObject({ candidates: z.optional(file) }),
  result: z.nullable(z.strictObject({ setup, found: sets })),
};
