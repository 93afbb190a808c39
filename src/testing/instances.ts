import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { randomInteger, seededRandom } from '../common/random';
import { checkedDataset, type DenseDataset } from '../data/dataset';
import { defaultSettings, type Settings } from '../network/settings';
import type { Design } from '../search/node';
import { FAMILIES, FAMILY_NAMES } from './families';

export interface Instance {
  name: string;
  dataset: DenseDataset;
  settings: Settings;
  /** Every regular design that keeps the rules, best first. */
  designs: Design[];
}

export function datasetOf(rows: number[][]): DenseDataset {
  const placeOf = (i: number, j: number): string => `row ${i + 1}, column ${j + 1}`;
  return checkedDataset(
    { entries: Float64Array.from(rows.flat()), order: rows.length, labels: null, notes: [], placeOf },
    'matrix',
  );
}

/** The families take turns, and half of the instances have required and forbidden sites. */
export function randomInstance(seed: number, maxSites: number = 11): Instance {
  const random = seededRandom(seed);
  const family = FAMILY_NAMES[seed % FAMILY_NAMES.length];
  for (;;) {
    const n = randomInteger(random, Math.max(5, maxSites - 5), maxSites);
    const dataset = datasetOf(FAMILIES[family](n, random).to2DArray());
    const settings = defaultSettings(randomInteger(random, 1, dataset.rank), 1);
    const ruleShare = random() < 0.5 ? 0.12 : 0;
    for (let site = 0; site < n; site++) {
      const draw = random();
      if (draw < 2 * ruleShare) (draw < ruleShare ? settings.required : settings.forbidden).push(site);
    }
    const designs = enumerate(dataset, settings);
    if (designs.length > 0)
      return { name: `seed ${seed}: ${family}, ${settings.size} of ${n}`, dataset, settings, designs };
  }
}

/** The oracle. It shares no arithmetic with the solver. */
export function enumerate({ covariance, labels }: DenseDataset, { size, required, forbidden }: Settings): Design[] {
  const n = labels.length;
  const designs: Design[] = [];
  const extend = (sites: number[], next: number): void => {
    if (sites.length < size) {
      for (let site = next; site < n; site++) if (!forbidden.includes(site)) extend([...sites, site], site + 1);
    } else if (required.every((site) => sites.includes(site))) {
      const submatrix = new Matrix(sites.map((i) => sites.map((j) => covariance[i * n + j])));
      const pivots = new CholeskyDecomposition(submatrix).lowerTriangularMatrix.diag().map((root) => root * root);
      const isRegular = pivots.every((pivot, k) => pivot > 1e-12 * submatrix.get(k, k));
      if (isRegular) designs.push({ sites, value: pivots.reduce((sum, pivot) => sum + Math.log(pivot), 0) });
    }
  };
  extend([], 0);
  return designs.sort((a, b) => b.value - a.value);
}

export function seeds(count: number, first: number = 0): number[] {
  return Array.from({ length: count }, (_, i) => first + i);
}
