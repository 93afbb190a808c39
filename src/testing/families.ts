// Seeded covariance matrices of the kinds that break solvers.
import { Matrix, QrDecomposition } from 'ml-matrix';
import { type Random, randomInteger, randomNormal } from '../common/random';

type Family = (n: number, random: Random) => Matrix;

function normals(rows: number, columns: number, random: Random): Matrix {
  return Matrix.rand(rows, columns, { random: () => randomNormal(random) });
}

function tabulate(n: number, entry: (i: number, j: number) => number): Matrix {
  const indices = [...Array(n).keys()];
  return new Matrix(indices.map((i) => indices.map((j) => entry(Math.min(i, j), Math.max(i, j)))));
}

function rescale(matrix: Matrix, scales: number[]): Matrix {
  return tabulate(matrix.rows, (i, j) => matrix.get(i, j) * scales[i] * scales[j]);
}

const sample: Family = (n, random) => normals(n + 2, n, random).gram();

const illConditioned: Family = (n, random) => {
  const rotation = new QrDecomposition(normals(n, n, random)).orthogonalMatrix;
  const digits = randomInteger(random, 4, 9);
  for (let k = 0; k < n; k++) rotation.mulRow(k, 10 ** ((-digits * k) / (n - 1) / 2));
  return rotation.gram();
};

const smoothKernel: Family = (n, random) => {
  const points = Array.from({ length: n }, () => [random(), random()]);
  const squaredDistance = (i: number, j: number): number =>
    (points[i][0] - points[j][0]) ** 2 + (points[i][1] - points[j][1]) ** 2;
  return tabulate(n, (i, j) => Math.exp(-3 * squaredDistance(i, j)) + (i === j ? 1e-7 : 0));
};

/** Every design ties with its rotations, and for some seeds with all other designs. */
const tied: Family = (n, random) => {
  const ratio = [0, 0.5, 0.9][randomInteger(random, 0, 2)];
  const isFlat = random() < 0.5;
  return tabulate(n, (i, j) => ratio ** (isFlat ? Math.min(1, j - i) : Math.min(j - i, n - (j - i))));
};

/** Designs differ by about the tolerance. */
const nearlyTied: Family = (n, random) => {
  const scales = Array.from({ length: n }, () => 1 + 3e-6 * random());
  return rescale(tied(n, random), scales);
};

const singular: Family = (n, random) => normals(randomInteger(random, 2, n - 2), n, random).gram();

/** Copies, multiples and sums of other sites, and a site without variance. */
const duplicates: Family = (n, random) => {
  const readings = normals(n + 2, n, random);
  const pick = (): number => randomInteger(random, 0, n - 1);
  const column = (): Matrix => readings.getColumnVector(pick());
  for (const copy of [column(), column().mul(-2), column().add(column()), column().mul(0)])
    readings.setColumn(pick(), copy);
  return readings.gram();
};

/** Several instruments at each of a few places, each with the same noise of its own. */
const colocated: Family = (n, random) => {
  const places = sample(Math.ceil(n / 2), random);
  const placeOf = Array.from({ length: n }, () => randomInteger(random, 0, places.rows - 1));
  const noise = 10 ** randomInteger(random, -5, 1);
  return tabulate(n, (i, j) => places.get(placeOf[i], placeOf[j]) + (i === j ? noise : 0));
};

const inOtherUnits: Family = (n, random) => sample(n, random).mul(random() < 0.5 ? 1e8 : 1e-8);

function inMixedUnits(family: Family): Family {
  return (n, random) => {
    const scales = Array.from({ length: n }, () => 10 ** randomInteger(random, -6, 6));
    return rescale(family(n, random), scales);
  };
}

export const FAMILIES = {
  sample,
  illConditioned,
  smoothKernel,
  tied,
  nearlyTied,
  singular,
  duplicates,
  colocated,
  inOtherUnits,
  mixedUnits: inMixedUnits(sample),
  mixedDuplicates: inMixedUnits(duplicates),
};
export type FamilyName = keyof typeof FAMILIES;
export const FAMILY_NAMES = Object.keys(FAMILIES) as FamilyName[];
