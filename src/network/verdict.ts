// What a search has proved. Designs and bounds here are on the scale of the objective.
import { keepsRule } from '../common/rules';
import { quotedList } from '../common/wording';
import { measuresError, sizeOf } from './goals';
import { type AssessedDesign, type GoalSolver, OPTIMALITY_GAP } from './goals/contracts';
import type { Network } from './network';
import type { Ending, Verdict } from './result';
import type { Settings } from './settings';

/** The part of any tolerance that is kept back from pruning, to cover rounding in the values. */
export const ROUNDING_RESERVE = 5e-7;

export interface Findings {
  /** Best first. */
  designs: AssessedDesign[];
  /** On all designs, and on those that are not listed. */
  bound: number;
  unlistedBound: number;
  ending: Ending;
}

const RIVAL_NOTE =
  'The sites of another design so nearly determine each other that rounding hides whether it is better, which the gap includes; add measurement noise for an exact proof.';

/** Checks each design against the input as it was given. The bound that it returns includes rounding. */
export function judge(
  network: Network,
  settings: Settings,
  solver: GoalSolver,
  { designs, bound: searchBound, unlistedBound, ending }: Findings,
): Verdict & { bound: number } {
  for (const design of designs) recheck(settings, solver, design);
  const [best, last] = [designs[0], designs[designs.length - 1]];
  const gapBetween = (low: number, high: number): number => solver.gapBetween?.(low, high) ?? high - low;
  const errorOf = ({ value, roundingError }: AssessedDesign): number =>
    solver.gapBetween?.(value, value + roundingError) ?? roundingError;
  const roundingError = Math.max(...designs.map(errorOf));
  const bound = Math.max(searchBound + best.roundingError, ...designs.map((each) => each.value + each.roundingError));
  const isShort = designs.length < settings.designCount && unlistedBound > -Infinity;
  const listGap = isShort ? Infinity : gapBetween(last.value, Math.max(last.value, unlistedBound)) + roundingError;
  const gap = Math.max(gapBetween(best.value, bound), listGap);

  // A site that adds nothing does an error no harm.
  const notes = measuresError(settings) ? [] : noiseNotes(network, designs);
  if (gap <= OPTIMALITY_GAP) return { status: 'optimal', bound, notes };
  const subject = roundingError === errorOf(best) ? 'The chosen sites' : 'The sites of a listed design';
  if (roundingError > ROUNDING_RESERVE) notes.push(roundingNote(subject, roundingError));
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

function recheck(settings: Settings, solver: GoalSolver, { sites, value, roundingError }: AssessedDesign): void {
  const [chosen, size] = [new Set(sites), sizeOf(settings)];
  const keepsRules =
    settings.required.every((site) => chosen.has(site)) &&
    ![...settings.forbidden, ...settings.targets].some((site) => chosen.has(site)) &&
    settings.rules.every((rule) => keepsRule(rule, sites));
  if ((size !== 'any' && chosen.size !== size) || !keepsRules)
    throw new Error('The design breaks the rules that were given.');

  // The estimate of the error is a typical size and no strict limit, hence the wide margin.
  const margin = 1e-8 + 100 * roundingError;
  const [again, ends] = [solver.recheck(sites), [value - margin, value + margin].map((end) => solver.toValue(end))];
  if (!(again >= Math.min(...ends) && again <= Math.max(...ends)))
    throw new Error(`The design's value ${solver.toValue(value)} came out as ${again} when it was checked.`);
}
