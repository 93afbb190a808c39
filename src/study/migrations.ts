// From each earlier version of the study format to the next. The schema checks the outcome, so a step only passes on
// what it does not expect.

export type Stored = Record<string, unknown>;

export function migrated(document: Stored): Stored {
  if (document.version === 1) return migrated(fromVersion1(document));
  if (document.version === 2) return migrated(fromVersion2(document));
  // Version 4 only adds options for reading and further files, and version 5 options for fields and new sites.
  return document.version === 3 || document.version === 4 ? { ...document, version: 5 } : document;
}

function changed(value: unknown, change: (record: Stored) => Stored): unknown {
  return typeof value === 'object' && value !== null ? { ...value, ...change(value as Stored) } : value;
}

/** Version 2 names the goal, takes any name of a bound, and says how the identity of a search was worked out. */
function fromVersion1(document: Stored): Stored {
  if (document.workspace !== 'network') return { ...document, version: 2 };
  const withGoal = (setup: unknown): unknown =>
    changed(setup, ({ rules }) => ({
      goal: 'entropy',
      goalOptions: {},
      rules: Array.isArray(rules) ? rules.map(withBoxes) : rules,
    }));
  const result = changed(document.result, ({ setup, search }) => ({
    setup: withGoal(setup),
    search: changed(search, ({ problem }) => ({ problem: changed(problem, () => ({ version: 1 })) })),
  }));
  const files = changed(document.files, ({ main }) => ({
    main: changed(main, ({ options }) => ({ options: withBoxes(options) })),
  }));
  return { ...document, version: 2, setup: withGoal(document.setup), files, result };
}

/** Version 3 tells the default time limit from one that was given, and its test on later readings compares methods. */
function fromVersion2(document: Stored): Stored {
  if (document.workspace !== 'network') return { ...document, version: 3 };
  const withLimit = (setup: unknown): unknown =>
    changed(setup, ({ timeLimit }) => ({ timeLimit: timeLimit === 300 ? null : timeLimit }));
  const result = changed(document.result, ({ setup, test }) => ({
    setup: withLimit(setup),
    test: changed(test, () => ({ methods: [] })),
  }));
  return { ...document, version: 3, setup: withLimit(document.setup), result };
}

/** Version 1 stored a box as four corners. If it is wider than 180°, those would now take the short way round. */
function withBoxes(holder: unknown): unknown {
  return changed(holder, (record) =>
    Object.fromEntries(
      ['region', 'targetRegion'].flatMap((key) => {
        const corners = record[key];
        if (!Array.isArray(corners) || corners.length !== 4 || !corners.every(Array.isArray)) return [];
        const [[west, south], , [east, north]] = corners as number[][];
        const isBox = String(corners) === String([west, south, east, south, east, north, west, north]);
        return isBox && east - west > 180 ? [[key, [corners[0], corners[2]]]] : [];
      }),
    ),
  );
}
