// Remote sampling needs the candidates and the targets to have a regular matrix together.
import { InputError } from '../../../common/inputError';
import { quoted } from '../../../common/wording';
import { Arena } from '../../../linalg/arena';
import { choleskyPrefix, columnSquares, invertFactor } from '../../../linalg/kernels';
import { standardise } from '../../../linalg/standardise';
import { type Fixes, FREE, OUT } from '../../../search/node';
import type { Problem } from '../contracts';

/** With less of its variance left than this, given all others, a site makes the bounds' inverses too inexact. */
const LEAST_SHARE = 1e-7;
const WAY_OUT = 'add measurement noise (--noise, or under Preview and options)';

/** Fixes out the candidates without variance. */
export function checkRegular({ covariance, labels, noise, targets }: Problem, fixes: Fixes): void {
  const n = labels.length;
  const arena = new Arena();
  const [correlation, factor, inverse] = Array.from({ length: 3 }, () => arena.matrix(n));
  const squares = arena.vector(n);
  const variances = standardise(correlation, covariance);
  variances.forEach((variance, site) => variance === 0 && fixes[site] === FREE && (fixes[site] = OUT));
  const candidates = [...fixes.keys()].filter((site) => fixes[site] !== OUT);
  const least = Math.max(noise, LEAST_SHARE);

  /** The last of these sites that the others determine, or undefined. */
  const determinedAmong = (sites: number[]): number | undefined => {
    const done = choleskyPrefix(factor.gather(correlation, sites, sites.length, sites, sites.length));
    if (done < sites.length) return sites[done];

    invertFactor(inverse, factor);
    columnSquares(squares, inverse);
    return sites.findLast((_, row) => !(squares.data[row] < 1 / least));
  };

  if (determinedAmong([...candidates, ...targets]) === undefined) return;

  const refuse = (site: number, role: string, cause: string): never => {
    const fault = variances[site] === 0 ? 'has no variance' : cause;
    throw new InputError(`The ${role} ${quoted(labels[site])} ${fault}, so leave it out, or ${WAY_OUT}.`);
  };
  const [candidate, target] = [determinedAmong(candidates), determinedAmong(targets)];
  if (candidate !== undefined)
    refuse(candidate, 'candidate', 'is determined by the other candidates, which makes the matrix singular');
  if (target !== undefined)
    refuse(target, 'target', 'is determined by the other targets, which makes the matrix singular');
  refuse(
    targets.find((site) => determinedAmong([...candidates, site]) !== undefined) ?? targets[targets.length - 1],
    'target',
    'is determined exactly by the candidates, perhaps with the other targets, which makes the information infinite',
  );
}
