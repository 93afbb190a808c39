import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { keepsRule } from '../common/rules';
import { quotedList } from '../common/wording';
import { asTold } from './goals/aim';
import { listGap } from './alternatives';
import type { AssessedDesign } from './goals/determinant/assessment';
import type { Settings } from './settings';
import { OPTIMALITY_GAP, ROUNDING_RESERVE } from './goals/determinant/tolerances';
import type { Network } from './faults';

export type Status = 'optimal' | 'within-tolerance' | 'time-limit' | 'stopped';

/** Why a search ended. */
export type Ending = 'exhausted' | 'time-limit' | 'stopped';

export interface Verdict {
  status: Status;
  /** No design is worth more, rounding included. */
  bound: number;
  notes: string[];
}

const UNITS_NOTE =
  'At a free size the answer depends on the units: a site raises the entropy only while its variance, given the others, is above 1.';

const RIVAL_NOTE =
  'The sites of another design so nearly determine each other that rounding hides whether it is better, which the gap includes; add measurement noise for an exact proof.';

/** Checks a design against the input as it was given, with none of our own kernels, and says what has been proved. */
export function judge(
  network: Network,
  settings: Settings,
  design: AssessedDesign,
  searchBound: number,
  ending: Ending,
  /** If more than one design was asked for. */
  list?: { designs: AssessedDesign[]; bound: number },
): Verdict {
  const listed = list?.designs ?? [design];
  for (const each of listed) recheck(network, settings, each);
  const highest = Math.max(...listed.map((each) => each.value + each.roundingError));
  const bound = Math.max(searchBound + design.roundingError, highest);
  const isShort = list && list.designs.length < settings.designCount && list.bound > -Infinity;
  const roundingError = Math.max(...listed.map((each) => each.roundingError));
  const gap = isShort ? Infinity : Math.max(bound - design.value, list ? listGap(list) + roundingError : 0);
  const notes = [...noiseNotes(network, listed), ...(settings.anySize ? [UNITS_NOTE] : [])];
  if (gap <= OPTIMALITY_GAP) return { status: 'optimal', bound, notes };
  if (roundingError > ROUNDING_RESERVE)
    notes.push(
      roundingNote(
        roundingError === design.roundingError ? 'The chosen sites' : 'The sites of a listed design',
        roundingError,
      ),
    );
  else if (ending === 'exhausted' && settings.tolerance <= OPTIMALITY_GAP) notes.push(RIVAL_NOTE);
  return { status: ending === 'exhausted' || gap <= settings.tolerance ? 'within-tolerance' : ending, bound, notes };
}

/** The proof is about the numbers as given. In large enough units, their rounding can outweigh a real site. */
function noiseNotes({ labels, noise }: Network, designs: AssessedDesign[]): string[] {
  const sites = designs.flatMap(({ sites, varianceLeft }) => sites.filter((site) => varianceLeft[site] <= noise));
  const doubtful = [...new Set(sites)].map((site) => labels[site]);
  if (doubtful.length === 0) return [];
  return [
    `What the chosen sites ${quotedList(doubtful)} add to the others is no more than the rounding of the file, so give the matrix with more digits before you rely on them.`,
  ];
}

function roundingNote(subject: string, error: number): string {
  return `${subject} so nearly determine each other that rounding alone can move the value by ${error.toExponential(0)}, which the gap includes; choose fewer sites for an exact proof.`;
}

function recheck(
  { covariance, labels }: Network,
  settings: Settings,
  { sites, value, roundingError }: AssessedDesign,
): void {
  const chosen = new Set(sites);
  const keepsRules =
    settings.required.every((site) => chosen.has(site)) &&
    ![...settings.forbidden, ...settings.targets].some((site) => chosen.has(site)) &&
    settings.rules.every((rule) => keepsRule(rule, sites));
  if ((!settings.anySize && chosen.size !== settings.size) || !keepsRules)
    throw new Error('The design breaks the rules that were given.');

  const logDet = (among: number[]): number => {
    if (among.length === 0) return 0;
    const submatrix = new Matrix(among.map((i) => among.map((j) => covariance[i * labels.length + j])));
    return new CholeskyDecomposition(submatrix).lowerTriangularMatrix
      .diag()
      .reduce((sum, pivot) => sum + 2 * Math.log(pivot), 0);
  };
  const { targets } = settings;
  const again = logDet(sites) + (targets.length > 0 ? logDet(targets) - logDet([...targets, ...sites]) : 0);
  // The estimate of the error is a typical size and no strict limit, hence the wide margin.
  if (!(Math.abs(again - asTold(value, settings)) <= 1e-8 + 100 * roundingError)) {
    throw new Error(`The design's value ${value} came out as ${again} when it was checked.`);
  }
}
