// From each earlier version of the study format to the next. The schema checks the outcome, so a step only passes on
// what it does not expect.

export type Stored = Record<string, unknown>;

export function migrated(document: Stored): Stored {
  return document.version === 1 ? fromVersion1(document) : document;
}

function changed(value: unknown, change: (record: Stored) => Stored): unknown {
  return typeof value === 'object' && value !== null ? { ...value, ...change(value as Stored) } : value;
}

/** Version 2 names the goal, takes any name of a bound, and says how the identity of a search was worked out. */
function fromVersion1(document: Stored): Stored {
  if (document.workspace !== 'network') return { ...document, version: 2 };
  const withGoal = (setup: unknown): unknown => changed(setup, () => ({ goal: 'entropy', goalOptions: {} }));
  const result = changed(document.result, ({ setup, search }) => ({
    setup: withGoal(setup),
    search: changed(search, ({ problem }) => ({ problem: changed(problem, () => ({ version: 1 })) })),
  }));
  return { ...document, version: 2, setup: withGoal(document.setup), result };
}
