import { correlationOf, type DenseDataset } from './dataset';

/** The correlation matrix at no more than screen resolution, in hundredths. */
export interface CorrelationImage {
  side: number;
  percent: Int8Array;
}

const MAX_SIDE = 400;

export function correlationImage(dataset: DenseDataset): CorrelationImage {
  const n = dataset.labels.length;
  const side = Math.min(n, MAX_SIDE);
  const siteAt = (pixel: number): number => Math.floor((pixel * n) / side);
  const percentAt = (k: number): number =>
    Math.round(100 * correlationOf(dataset, siteAt(Math.floor(k / side)), siteAt(k % side)));
  return { side, percent: Int8Array.from({ length: side * side }, (_, k) => percentAt(k)) };
}
