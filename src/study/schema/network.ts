import * as z from 'zod/mini';
import { MAX_PARTS } from '../../network/saved/parts';
import type { Spec } from '../../network/spec';
import { type MethodName, METHODS } from '../../network/worth/methods';
import { BRANCHING_NAMES, HEURISTICS_NAMES, ORDER_NAMES } from '../../search/strategy';
import { amount, count, counts, digest, file, points, seconds, status, texts } from './fields';

function areNumberedRoles(roles: string[]): boolean {
  const all = new Set(roles);
  return roles.every((role) => {
    const [, stem, number] = /^(main|sites)-([2-9]|[1-9]\d+)$/.exec(role) ?? [];
    return stem
      ? all.has(number === '2' ? stem : `${stem}-${Number(number) - 1}`)
      : role === 'main' || role === 'sites';
  });
}

const limit = { name: z.string(), sense: z.enum(['<=', '>=', '=']), limit: amount };
const rule = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('budget'), limit: amount, defaultCost: z.optional(amount) }),
  z.strictObject({ kind: z.literal('spacing'), limit: amount }),
  z.strictObject({ kind: z.literal('quota'), ...limit, region: z.optional(points) }),
  z.strictObject({ kind: z.literal('row'), ...limit, weights: z.array(z.tuple([z.string(), amount])) }),
]);

/** Goals and bounds are open to any name, so that a new one needs no new schema. */
const spec = z.strictObject({
  goal: z.string(),
  goalOptions: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])),
  ...{ size: amount, anySize: z.boolean(), minimize: z.boolean(), designCount: amount },
  ...{ required: texts, forbidden: texts, targets: texts },
  rules: z.array(rule),
  siteEdits: z.array(z.strictObject({ site: z.string(), cost: z.optional(amount), group: z.optional(z.string()) })),
  bound: z.string(),
  branching: z.enum(BRANCHING_NAMES),
  order: z.enum(ORDER_NAMES),
  heuristics: z.enum(HEURISTICS_NAMES),
  tolerance: amount,
  timeLimit: z.nullable(amount),
  unit: z.optional(z.string()),
  workers: z.nullable(amount),
} satisfies Record<keyof Spec, z.ZodMiniType>);

const part = z
  .strictObject({
    split: digest,
    number: z.int().check(z.positive()),
    bounds: z.array(amount).check(z.maxLength(MAX_PARTS)),
    nodesBefore: count,
    secondsBefore: seconds,
  })
  .check(z.refine(({ number, bounds }) => number <= bounds.length, 'its number is beyond the last part'));

const search = z.strictObject({
  problem: z.strictObject({ version: z.literal([1, 2]), digest, sketch: z.array(z.number()) }),
  ending: z.enum(['searching', 'stopped', 'time-limit', 'exhausted']),
  part: z.nullable(part),
  ...{ seconds, nodes: count, rootBound: amount, discardedBound: amount },
  designs: z.array(z.strictObject({ sites: counts, value: z.number() })),
  history: z.array(z.strictObject({ seconds, nodes: count, bound: amount, value: amount })),
  account: z.strictObject({
    atRoot: z.array(z.strictObject({ name: z.string(), bound: amount, isChosen: z.boolean() })),
    nodes: z.record(z.string(), count),
  }),
  costs: z.array(amount),
  open: z.array(z.tuple([amount, count, z.string().check(z.regex(/^[.01]*$/))])),
});

const period = z.strictObject({ times: count, first: z.string(), last: z.string() });
const trial = {
  sites: counts,
  byStation: z.array(amount),
  overall: amount,
  withoutSensors: amount,
  availability: amount,
};
/** The test on later readings. Its sites count along its own labels. */
const test = z.strictObject({
  ...{ heldOut: z.number(), labels: texts, early: period, late: period, notes: texts },
  best: z.strictObject({ ...trial, status }),
  greedy: z.strictObject(trial),
  random: z.strictObject({ ...trial, draws: z.array(amount) }),
  given: z.nullable(z.strictObject(trial)),
  methods: z.array(
    z.strictObject({
      method: z.enum(Object.keys(METHODS) as MethodName[]),
      overall: amount,
      withoutSensors: amount,
      availability: amount,
      byFold: z.array(amount),
    }),
  ),
});

export const network = {
  workspace: z.literal('network'),
  setup: z.extend(spec, {
    ownDesign: texts,
    /** Of an example that was drawn at random. */
    draw: z.nullable(z.strictObject({ example: z.string(), seed: amount })),
  }),
  /** Further files of either role are "main-2", "main-3" and so on, and are read with the options of the first. */
  files: z
    .catchall(z.object({ main: file, sites: z.optional(file) }), file)
    .check(
      z.refine(
        (files) => areNumberedRoles(Object.keys(files)),
        'its roles are not "main", "main-2" and so on, and the same for "sites"',
      ),
    ),
  /** Its own setup is the one that was solved, and may be an earlier one. */
  result: z.nullable(z.strictObject({ setup: spec, test: z.nullable(test), search })),
};

export type SavedTest = z.output<typeof test>;
