import { seededRandom } from '../common/random';
import type { DataOptions } from './options';

/** A path under the site's folder of examples, a text, or text that is made from a seed. */
export type ExampleFile = { name: string } & ({ path: string } | { text: string } | { make: (seed: number) => string });

export interface Example {
  label: string;
  help: string;
  main: ExampleFile;
  sites: ExampleFile | null;
  options: DataOptions;
  size: number;
  unit?: string;
  /** What differs from the default spec. */
  asked?: Record<string, string>;
  isTarget?: (label: string) => boolean;
}

/** The larger of the two sizes in Ko, Lee and Queyranne's Table II. */
const RANDOM_FAMILY = { sites: 75, required: 25, size: 50 };
const FIELD = { side: 10, stations: 6 };

function randomPoints(count: number, side: number, seed: number): number[][] {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => [side * random(), side * random()]);
}

function siteTable(points: number[][], required: number): string {
  return ['id,x,y,status', ...points.map(([x, y], i) => `${i + 1},${x},${y},${i < required ? 'required' : ''}`)].join(
    '\n',
  );
}

/** Covariance falls with the squared distance, and a dominant diagonal makes the matrix definite. */
function koLeeQueyranneMatrix(points: number[][]): number[][] {
  return points.map(([x, y], i) => {
    const row = points.map(([u, v], j) => (i === j ? 0 : (2 - (x - u) ** 2 - (y - v) ** 2) / 10));
    return row.with(i, 1 / points.length + row.reduce((sum, entry) => sum + entry));
  });
}

function shipped(folder: string, name: string, credit: string): Pick<Example, 'main' | 'sites'> {
  return {
    main: { name, path: `${folder}/observations.csv` },
    sites: { name: credit, path: `${folder}/stations.csv` },
  };
}

const MIDWEST = { ...shipped('midwest-ozone-1987', 'Midwest ozone, summer 1987', 'US EPA monitors'), unit: 'ppb' };

/** Invented, and such that greedy misses the best three, and each way of pruning occurs. */
const CLASSROOM = {
  main: {
    name: 'Six sites for the classroom',
    text: [
      'site,A,B,C,D,E,F',
      'A,1.0,1.2,0.8,1.1,1.8,1.2',
      'B,1.2,6.3,2.0,4.4,3.2,4.6',
      'C,0.8,2.0,2.3,1.5,2.6,2.6',
      'D,1.1,4.4,1.5,6.3,2.7,3.3',
      'E,1.8,3.2,2.6,2.7,6.3,3.8',
      'F,1.2,4.6,2.6,3.3,3.8,6.3',
    ].join('\n'),
  },
  sites: { name: 'invented places', text: 'id,x,y\nA,8,7\nB,5,1\nC,2,6\nD,8,0\nE,5,7\nF,3,3' },
  options: {},
  size: 3,
};
const CLASSROOM_METHOD = { order: 'best-bound', heuristics: 'greedy' };

export const EXAMPLES = {
  ozone: {
    ...MIDWEST,
    label: 'Midwest ozone, complete stations',
    help: 'The 67 stations without gaps. Proved in a second.',
    options: { completeOnly: true },
    size: 10,
  },
  'ozone-full': {
    ...MIDWEST,
    label: 'Midwest ozone, in full',
    help: '153 stations with gaps, and only 89 days.',
    options: {},
    size: 10,
  },
  chicago: {
    ...MIDWEST,
    label: 'Chicago from outside',
    help: 'Which ozone stations beyond Cook County tell most about those in it?',
    options: { completeOnly: true },
    size: 6,
    // The EPA's codes for Illinois and Cook County.
    isTarget: (label) => label.startsWith('17031'),
  },
  colorado: {
    ...shipped('colorado-tmax-monthly', 'Colorado temperature, 1968 to 1997', 'US cooperative observers'),
    label: 'Colorado temperature, in full',
    help: '30 years at 343 stations, of which 222 read in most months.',
    options: { deseason: true },
    unit: '°C',
    asked: { goal: 'error' },
    size: 15,
  },
  winds: {
    label: 'Winds of the world, on a grid',
    help: 'Eleven years at 7,056 cells: from which 20 is the whole field rebuilt best?',
    main: { name: 'Eastward wind, 1982 to 1992 (US Navy)', path: 'navy-winds-monthly/wind.nc' },
    sites: null,
    options: {},
    asked: { goal: 'error' },
    size: 20,
  },
  'classroom-eigenvalue': {
    ...CLASSROOM,
    label: 'Classroom, eigenvalue bound',
    help: 'Three of six sites. Step through the whole search tree.',
    asked: { ...CLASSROOM_METHOD, bound: 'eigenvalue', branching: 'least-index' },
  },
  'classroom-linx': {
    ...CLASSROOM,
    label: 'Classroom, linx bound',
    help: 'The same six sites, where a stronger bound needs a smaller tree.',
    asked: { ...CLASSROOM_METHOD, bound: 'linx', branching: 'most-fractional' },
  },
  random: {
    label: 'Random network',
    help: 'As Ko, Lee and Queyranne drew them in 1995: add 25 sites to 25.',
    main: {
      name: 'Random network of Ko, Lee and Queyranne',
      make: (seed) => JSON.stringify(koLeeQueyranneMatrix(randomPoints(RANDOM_FAMILY.sites, 1, seed))),
    },
    sites: {
      name: 'random points of the unit square',
      make: (seed) => siteTable(randomPoints(RANDOM_FAMILY.sites, 1, seed), RANDOM_FAMILY.required),
    },
    options: {},
    size: RANDOM_FAMILY.size,
  },
  kernel: {
    label: 'A field without readings',
    help: 'A Matérn model: add 6 sensors to 6, from a grid.',
    main: {
      name: 'A field without readings',
      make: (seed) => siteTable(randomPoints(FIELD.stations, FIELD.side, seed), FIELD.stations),
    },
    sites: null,
    options: {
      model: 'matern',
      range: 2.5,
      nugget: 0.05,
      gridSpacing: 1.25,
      region: [
        [0, 0],
        [FIELD.side, 0],
        [FIELD.side, FIELD.side],
        [0, FIELD.side],
      ],
    },
    size: 12,
  },
} satisfies Record<string, Example>;

export type ExampleName = keyof typeof EXAMPLES;

export function isClassroom({ name }: { name: string }): boolean {
  return name === CLASSROOM.main.name;
}

/** The first example and the classroom's are there to show a proof. */
export function opensOnTree({ name, options }: { name: string; options: DataOptions }): boolean {
  return isClassroom({ name }) || (name === MIDWEST.main.name && options.completeOnly === true);
}
