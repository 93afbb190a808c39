import { FeasibleSet, UNCONSTRAINED } from '../search/feasibleSet';
import { type Design, type Fixes, FREE, IN, OUT } from '../search/node';
import { quotedList } from '../common/wording';
import { sizeOf } from './goals/aim';
import { resolveBound } from './goals/bounds';
import type { Job } from './job';
import { checkRemote, totalInformation } from './goals/information/regularity';
import { compileRules } from './rules/compile';
import { explainConflict, Infeasible } from './rules/conflict';
import { type Highs, loadHighs, withImpliedEqualities } from './rules/feasibility';
import { Objective } from './goals/determinant/objective';
import { varianceBound } from './goals/determinant/firstBound';
import { constrainedDesign, greedyDesign } from './rules/feasibleDesign';
import type { Settings } from './settings';
import { DETERMINED_SHARE, OPTIMALITY_GAP, ROUNDING_RESERVE } from './goals/determinant/tolerances';
import { type Network, validateSettings } from './faults';

/** A problem that is known to have a design, with a design and a bound to show before any worker has started. */
export interface PreparedSearch {
  job: Job;
  objective: Objective;
  greedy: Design;
  firstBound: number;
  notes: string[];
}

const NO_INVERSE_NOTE =
  'The matrix is singular and has no inverse, so the complementary bound is true but very loose; the factorization bound suits it.';

/** What `prepareSearch` needs for these settings. HiGHS is large, and loads only for rules. */
export async function highsFor({ rules }: Settings): Promise<Highs | undefined> {
  return rules.length > 0 ? loadHighs() : undefined;
}

/** Throws Infeasible if the rules conflict, and another InputError for a problem that has no answer. Finding the few rules that conflict takes a while. */
export function prepareSearch(
  network: Network,
  settings: Settings,
  highs?: Highs,
  namesConflict: boolean = true,
): PreparedSearch {
  validateSettings(network, settings);
  const { covariance, labels } = network;
  const { targets, minimize, anySize, designCount, rules, branching, order, heuristics } = settings;
  const size = sizeOf(settings);
  const rootFixes = fixesOf(settings, labels.length);
  if (targets.length > 0) checkRemote(network, rootFixes, targets);
  const objective = new Objective(covariance, labels.length, size, targets, {
    minimize,
    isWellConditioned: network.isWellConditioned,
  });
  // Where only the most entropy is asked for, the lesser of two duplicates is never needed.
  const dropsDuplicates = !objective.given && !minimize && designCount === 1;
  if (rules.length === 0 && dropsDuplicates) dropDuplicates(objective, rootFixes, null);
  const firstBound = objective.given
    ? totalInformation(objective, rootFixes)
    : varianceBound(objective, rootFixes, labels);
  let greedy = greedyDesign(objective, rootFixes, labels);

  let constraints = UNCONSTRAINED;
  const notes: string[] = [];
  if (settings.bound === 'complementary-factorization' && network.rank < labels.length - settings.forbidden.length)
    notes.push(NO_INVERSE_NOTE);
  if (rules.length > 0) {
    if (!highs) throw new Error('Rules need HiGHS.');
    const compiled = compileRules(rules, rootFixes);
    const design = constrainedDesign(objective, rootFixes, compiled, highs, settings.timeLimit);
    if (!design && !namesConflict)
      throw new Infeasible(
        rules.map(({ name }) => name),
        size,
      );
    if (!design)
      throw explainConflict(
        highs,
        rules,
        rootFixes,
        // What is no rule's doing: targets, and sites without variance beside them.
        rootFixes.map((fix, site) => (fix === IN || settings.forbidden.includes(site) ? FREE : fix)),
        size,
        labels,
      );
    greedy = design;
    constraints = { ...compiled, rows: withImpliedEqualities(highs, compiled, rootFixes, size) };
    // Of a rule that weighs all sites alike, that goes without saying.
    const pinned = rules
      .filter((rule) => rule.kind === 'linear')
      .filter(({ weights }, k) => constraints.rows[k] !== compiled.rows[k] && new Set(weights).size > 1);
    if (pinned.length > 0)
      notes.push(
        `Any design that keeps the rules is right at the limit of ${quotedList(pinned.map(({ name }) => name))}.`,
      );
    if (dropsDuplicates) dropDuplicates(objective, rootFixes, new FeasibleSet(constraints, labels.length));
  }

  const pruneTolerance = Math.max(settings.tolerance, OPTIMALITY_GAP) - ROUNDING_RESERVE;
  const strategy = { branching, order, heuristics, designCount, pruneTolerance };
  return {
    job: {
      covariance,
      noise: network.noise,
      isWellConditioned: network.isWellConditioned,
      size: settings.size,
      targets,
      minimize,
      anySize,
      constraints,
      rootFixes,
      bound: resolveBound(settings),
      isAuto: settings.bound === 'auto',
      strategy,
    },
    objective,
    greedy,
    firstBound,
    notes,
  };
}

export function fixesOf(
  { required, forbidden, targets = [] }: Pick<Settings, 'required' | 'forbidden'> & { targets?: number[] },
  siteCount: number,
): Fixes {
  const fixes = new Uint8Array(siteCount);
  for (const site of required) fixes[site] = IN;
  for (const site of [...forbidden, ...targets]) fixes[site] = OUT;
  return fixes;
}

/**
 * Of free sites that are multiples of each other, only the one with the most variance can be worth taking. Keeping
 * the others would double the search for each pair. A pair that a rule tells apart stays.
 */
function dropDuplicates(
  { correlation, variance, siteCount }: Objective,
  fixes: Fixes,
  feasible: FeasibleSet | null,
): void {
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
      if (areDuplicates(i, j) && !feasible?.tellsApart(i, j)) fixes[variance[j] > variance[i] ? i : j] = OUT;
    }
  }
}
