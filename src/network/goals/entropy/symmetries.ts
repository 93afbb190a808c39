import type { Matrix } from '../../../linalg/matrix';
import { type Fixes, FREE } from '../../../search/node';
import type { Objective } from '../determinant/objective';

/** Entries this close count as equal. In a well-conditioned matrix that moves no value by a share of the tolerance. */
const EQUAL = 4 * Number.EPSILON;
/** Any part of the group serves. These keep a huge one from costing more than it saves. */
const MAX_SYMMETRIES = 1000;
const MAX_COMPARISONS = 2e7;
const MAX_SITES = 1500;

/** Permutations of the sites that leave the matrix and the fixes as they are, such as the turns and mirrors of a grid. */
export function symmetriesOf({ correlation, variance, siteCount }: Objective, fixes: Fixes): Int32Array[] {
  const found: Int32Array[] = [];
  if (siteCount > MAX_SITES) return found;
  let comparisons = 0;
  const areEqual = (i: number, j: number, k: number, l: number): boolean => (
    comparisons++,
    Math.abs(correlation.get(i, j) - correlation.get(k, l)) <= EQUAL
  );

  // Each site's possible images. A choice for one site narrows those of all others.
  const extend = (images: number[][]): void => {
    const site = images.findIndex(({ length }) => length > 1);
    if (site < 0) {
      const image = Int32Array.from(images, ([only]) => only);
      const movesFreeSite = image.some((to, i) => to !== i && fixes[i] === FREE);
      if (movesFreeSite && new Set(image).size === siteCount && keepsEntries(correlation, image)) found.push(image);
      comparisons += siteCount ** 2;
      return;
    }
    for (const to of images[site]) {
      if (found.length >= MAX_SYMMETRIES || comparisons > MAX_COMPARISONS) return;
      const narrowed = images.map((own, i) =>
        i === site ? [to] : own.filter((other) => other !== to && areEqual(site, i, to, other)),
      );
      if (narrowed.every(({ length }) => length > 0)) extend(narrowed);
    }
  };

  const sites = [...variance.keys()];
  const sums = sites.map((site) => correlation.row(site).reduce((sum, entry) => sum + entry, 0));
  const areAlike = (i: number, j: number): boolean =>
    Math.abs(sums[i] - sums[j]) < 1e-9 &&
    fixes[i] === fixes[j] &&
    Math.abs(variance[i] - variance[j]) <= EQUAL * variance[i];
  const images = sites.map((site) => sites.filter((other) => areAlike(site, other)));
  if (images.some(({ length }) => length > 1)) extend(images);
  return found;
}

function keepsEntries({ data, stride }: Matrix, image: Int32Array): boolean {
  for (let i = 0; i < image.length; i++)
    for (let j = 0; j < i; j++)
      if (!(Math.abs(data[i * stride + j] - data[image[i] * stride + image[j]]) <= EQUAL)) return false;
  return true;
}
