// Fits a model to how correlation falls with distance.
import { InputError } from '../../common/inputError';
import { correlationOf, type DenseDataset } from '../dataset';
import type { ModelOptions } from '../options';
import { type Distance, largestDistance } from './distance';
import { type Kernel, shapeOf } from './kernels';

export interface Bin {
  distance: number;
  correlation: number;
  pairs: number;
}

export interface Correlogram {
  bins: Bin[];
  /** An even sample of single pairs, to show the scatter about the bins. */
  sample: { distance: number[]; correlation: number[] };
  reach: number;
  meanVariance: number;
}

const BINS = 40;
const SAMPLE_PAIRS = 500;
/** Times the largest distance. */
const RANGE_LIMITS = [1e-3, 30];
const RANGES_PER_SWEEP = 40;
const SWEEPS = 5;
/** Keeps a smooth model's matrix regular, and no instrument is better than this. */
const LEAST_NUGGET = 1e-3;

/** Of the sites that have both a variance and coordinates. */
export function correlogram(dataset: Pick<DenseDataset, 'covariance' | 'labels'>, distance: Distance): Correlogram {
  const varianceOf = (site: number): number => dataset.covariance[site * (dataset.labels.length + 1)];
  const sites = [...dataset.labels.keys()].filter((site) => varianceOf(site) > 0 && distance(site, site) === 0);
  const reach = largestDistance((i, j) => distance(sites[i], sites[j]), sites.length);
  if (sites.length < 3 || reach === 0)
    throw new InputError('Fitting a model needs data at three or more sites with coordinates, not all at one spot.');

  const sums = Array.from({ length: BINS }, (): Bin => ({ distance: 0, correlation: 0, pairs: 0 }));
  const sample: Correlogram['sample'] = { distance: [], correlation: [] };
  const step = Math.ceil((sites.length * (sites.length - 1)) / 2 / SAMPLE_PAIRS);
  let pair = 0;
  sites.forEach((i, row) => {
    for (const j of sites.slice(0, row)) {
      const [apart, correlation] = [distance(i, j), correlationOf(dataset, i, j)];
      // Narrow at short distances, which decide the nugget.
      const bin = sums[Math.min(BINS - 1, Math.floor(BINS * Math.sqrt(apart / reach)))];
      bin.distance += apart;
      bin.correlation += correlation;
      bin.pairs++;
      if (pair++ % step > 0) continue;
      sample.distance.push(apart);
      sample.correlation.push(correlation);
    }
  });
  const bins = sums
    .filter(({ pairs }) => pairs > 0)
    .map(({ distance, correlation, pairs }) => ({
      distance: distance / pairs,
      correlation: correlation / pairs,
      pairs,
    }));
  return { bins, sample, reach, meanVariance: sites.reduce((sum, site) => sum + varianceOf(site), 0) / sites.length };
}

/** Weighted least squares, with Cressie's weights: near pairs count most. What `given` sets is not fitted. */
export function fitKernel(
  { bins, reach, meanVariance }: Correlogram,
  form: Pick<Kernel, 'model' | 'smoothness'>,
  given: ModelOptions,
): Kernel {
  const shape = shapeOf(form);
  const weights = bins.map(({ pairs, correlation }) => pairs / (1.02 - correlation) ** 2);
  const weighted = (term: (bin: Bin) => number): number =>
    bins.reduce((sum, bin, k) => sum + weights[k] * term(bin), 0);
  const fitAt = (range: number): { range: number; nugget: number; misfit: number } => {
    const at = (bin: Bin): number => shape(bin.distance / range);
    const height = weighted((bin) => at(bin) * bin.correlation) / weighted((bin) => at(bin) ** 2) || 0;
    const nugget = given.nugget ?? Math.min(1, Math.max(LEAST_NUGGET, 1 - height));
    const misfit = Math.sqrt(weighted((bin) => (bin.correlation - (1 - nugget) * at(bin)) ** 2) / weighted(() => 1));
    return { range, nugget, misfit };
  };

  // The misfit can have several dips, so each sweep covers the whole interval, and the next looks closer at the best.
  let [low, high] = RANGE_LIMITS.map((limit) => limit * reach);
  let best = fitAt(given.range ?? low);
  for (let sweep = 0; sweep < SWEEPS && given.range === undefined; sweep++) {
    const ratio = (high / low) ** (1 / RANGES_PER_SWEEP);
    for (let k = 0; k <= RANGES_PER_SWEEP; k++) {
      const trial = fitAt(low * ratio ** k);
      if (trial.misfit < best.misfit) best = trial;
    }
    [low, high] = [best.range / ratio, best.range * ratio];
  }
  return { ...form, ...best, variance: given.variance ?? meanVariance };
}
