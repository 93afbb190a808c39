import { InputError } from '../../inputError';
import { type Design, type Fixes, FREE, IN, OUT } from '../../search/node';
import { counted, quoted } from '../../wording';
import { resolveBound } from './bounds';
import { Field } from './field';
import { Greedy } from './heuristics/greedy';
import type { EntropyJob } from './job';
import type { Settings } from './settings';
import { DETERMINED_SHARE, OPTIMALITY_GAP, ROUNDING_RESERVE } from './tolerances';
import { type Network, validateSettings } from './validate';

/** A problem that is known to have a design, with a design and a bound to show before any worker has started. */
export interface PreparedSearch {
  job: EntropyJob;
  field: Field;
  greedy: Design;
  firstBound: number;
}

export function prepareSearch(network: Network, settings: Settings): PreparedSearch {
  validateSettings(network, settings);
  const { covariance, labels } = network;
  const { size, branching, order, heuristics } = settings;
  const field = new Field(covariance, labels.length, size);
  const rootFixes = fixesOf(settings, labels.length);
  dropDuplicates(field, rootFixes);

  const pruneTolerance = Math.max(settings.tolerance, OPTIMALITY_GAP) - ROUNDING_RESERVE;
  const strategy = { branching, order, heuristics, pruneTolerance };
  return {
    job: { covariance, size, rootFixes, bound: resolveBound(settings.bound), strategy },
    field,
    greedy: firstDesign(field, rootFixes, labels),
    firstBound: varianceBound(field, rootFixes),
  };
}

export function fixesOf({ required, forbidden }: Pick<Settings, 'required' | 'forbidden'>, siteCount: number): Fixes {
  const fixes = new Uint8Array(siteCount);
  for (const site of required) fixes[site] = IN;
  for (const site of forbidden) fixes[site] = OUT;
  return fixes;
}

/**
 * Of free sites that are multiples of each other, only the one with the most variance can be worth taking. Keeping
 * the others would double the search for each pair. This holds as long as no rule tells such sites apart.
 */
function dropDuplicates({ correlation, variance, siteCount }: Field, fixes: Fixes): void {
  const areDuplicates = (i: number, j: number): boolean => {
    const sign = Math.sign(correlation.get(i, j));
    for (let k = 0; k < siteCount; k++) {
      if (Math.abs(correlation.get(i, k) - sign * correlation.get(j, k)) > DETERMINED_SHARE) return false;
    }
    return true;
  };
  for (let i = 0; i < siteCount; i++) {
    for (let j = i + 1; j < siteCount && fixes[i] === FREE; j++) {
      if (fixes[j] !== FREE || Math.abs(correlation.get(i, j)) < 1 - DETERMINED_SHARE) continue;
      if (areDuplicates(i, j)) fixes[variance[j] > variance[i] ? i : j] = OUT;
    }
  }
}

function firstDesign(field: Field, fixes: Fixes, labels: string[]): Design {
  const greedy = new Greedy(field, fixes);
  const byVariance = greedy.byVariance();
  const sites = byVariance.length === field.size ? byVariance : greedy.byIndependence();
  const determined = fixes.findIndex((fix, site) => fix === IN && !sites.includes(site));
  if (determined >= 0) {
    const cause =
      field.variance[determined] > 0 ? 'is determined exactly by the other required sites' : 'has no variance';
    throw new InputError(
      `The required site ${quoted(labels[determined])} ${cause}, so every design with it is singular.`,
    );
  }
  const design = sites.length === field.size ? field.design(sites) : null;
  if (design) return design;
  const rank = Math.min(sites.length, field.size - 1);
  throw new InputError(
    `The sites that are allowed have rank ${rank}, so choose at most ${counted(rank, 'site')}, not ${field.size}.`,
  );
}

/** Hadamard's inequality: a determinant is at most the product of the variances. */
function varianceBound({ logVariance, size }: Field, fixes: Fixes): number {
  const required = logVariance.filter((_, site) => fixes[site] === IN);
  const free = logVariance
    .filter((_, site) => fixes[site] === FREE)
    .sort()
    .reverse();
  return [...required, ...free].slice(0, size).reduce((sum, value) => sum + value);
}
