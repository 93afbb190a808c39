// A site that is known exactly, as after kriging, has a variance of 0 plus rounding noise of either sign.
import { quotedList, rounded } from '../common/wording';
import { DecisionNeeded } from './decision';
import type { AdjustOptions } from './options';
import type { RawMatrix } from './rawMatrix';

/** As shares of the largest variance: what double precision leaves of a hard subtraction, and what single precision does. */
const NOISE = { sure: 1e-9, possible: 1e-5 };
/** Noise at one site may be so many times that at another. */
const SPREAD = 100;

/** Sets the rows and columns of such sites to 0, and gives a note. A site that merely has a small unit is left alone. */
export function clearNoiseAroundZero(
  { entries, order: n }: RawMatrix,
  labels: string[],
  { repair }: AdjustOptions,
): string[] {
  const variances = labels.map((_, site) => entries[site * (n + 1)]);
  const largest = Math.max(...variances);
  const sizeOf = (site: number): number =>
    variances.reduce(
      (most, _, other) => Math.max(most, Math.abs(entries[site * n + other]), Math.abs(entries[other * n + site])),
      0,
    );
  const small = [...labels.keys()].filter(
    (site) => variances[site] <= NOISE.possible * largest && sizeOf(site) <= NOISE.possible * largest,
  );
  const isImpossible = (site: number): boolean =>
    variances[site] <= 0
      ? sizeOf(site) > 0
      : sizeOf(site) <= NOISE.sure * largest &&
        small.some((other) => {
          const [upper, lower, most] = [
            entries[site * n + other],
            entries[other * n + site],
            Math.sqrt(variances[site] * variances[other]),
          ];
          return Math.abs(upper) > 1.01 * most || Math.abs(upper - lower) > 0.01 * most;
        });
  const level = Math.max(0, ...small.filter(isImpossible).map(sizeOf));
  if (level === 0) return [];

  const noisy = small.filter((site) => sizeOf(site) <= SPREAD * level);
  const names = quotedList(noisy.map((site) => labels[site]));
  if (level > NOISE.sure * largest && !repair) {
    throw new DecisionNeeded(
      `The matrix is indefinite, so not a covariance: the entries of ${names} are impossible, but at most ${rounded(level)} in size, so they may be rounding noise around a variance of 0.`,
      [{ label: 'Set them to 0', options: { repair: true } }],
      'pass --repair to set them to 0',
    );
  }
  for (const site of noisy)
    for (let other = 0; other < n; other++) entries[site * n + other] = entries[other * n + site] = 0;
  return [`Took entries of about ${rounded(level, 1)} for rounding noise around a variance of 0, at ${names}.`];
}
