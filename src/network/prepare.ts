// From settings to a search that is ready to start.
import { quotedList } from '../common/wording';
import { type Constraints, FeasibleSet, UNCONSTRAINED } from '../search/feasibleSet';
import { type Design, type Fixes, FREE, IN, OUT } from '../search/node';
import { validateSettings } from './faults';
import { goalOf, resolveBound, sizeOf } from './goals';
import { type GoalSolver, OPTIMALITY_GAP } from './goals/contracts';
import { createSolver, type Job } from './job';
import { factorOf, type Network } from './network';
import { compileRules } from './rules/compile';
import { explainConflict, Infeasible } from './rules/conflict';
import { type Highs, loadHighs, withImpliedEqualities } from './rules/feasibility';
import { feasibleDesign } from './rules/feasibleDesign';
import { sampledDesign } from './rules/sampledDesign';
import type { Settings } from './settings';
import type { SiteRole } from './spec';
import { ROUNDING_RESERVE } from './verdict';

/** A problem that is known to have a design, with a design and a bound to show before any worker has started. */
export interface PreparedSearch {
  job: Job;
  solver: GoalSolver;
  /** The root as it was asked for, before any duplicate sites were dropped. */
  askedFixes: Fixes;
  /** These two are on the scale of the objective. */
  greedy: Design;
  firstBound: number;
  notes: string[];
}

/** What `prepareSearch` needs for these settings. HiGHS is large, and loads only for rules. */
export async function highsFor({ rules }: Settings): Promise<Highs | undefined> {
  return rules.length > 0 ? loadHighs() : undefined;
}

/**
 * Throws Infeasible if the rules conflict, and another InputError for a problem that has no answer. Finding the few
 * rules that conflict takes a while, so `namesConflict` can turn it off.
 */
export function prepareSearch(
  network: Network,
  settings: Settings,
  highs?: Highs,
  namesConflict: boolean = true,
): PreparedSearch {
  validateSettings(network, settings);
  const { labels, rank } = network;
  const { designCount, rules, bound, branching, order, heuristics } = settings;
  const size = sizeOf(settings);
  const rootFixes = fixesOf(settings, labels.length);
  const solver = createSolver(network, settings, rootFixes);
  const askedFixes = rootFixes.slice();
  if (rules.length === 0 && designCount === 1) solver.dropDuplicates?.(rootFixes, null);
  const firstBound = solver.firstBound(rootFixes);
  let greedy = solver.firstDesign(rootFixes);
  const notes = goalOf(settings).notes({ size, bound, isSingular: rank < labels.length - settings.forbidden.length });

  let constraints = UNCONSTRAINED;
  if (rules.length > 0) {
    if (!highs) throw new Error('Rules need HiGHS.');
    const isFactor = factorOf(network) !== null;
    const compiled = compileRules(rules, rootFixes, !isFactor);
    const design = isFactor
      ? sampledDesign(solver, rootFixes, settings.size, rules, compiled, highs)
      : feasibleDesign(solver, rootFixes, size, compiled, highs, settings.timeLimit);
    if (!design && (isFactor || !namesConflict))
      throw new Infeasible(
        rules.map(({ name }) => name),
        size,
      );
    // What stays fixed is no rule's doing: targets, and sites that the goal cannot use.
    const withoutRoles = rootFixes.map((fix, site) => (fix === IN || settings.forbidden.includes(site) ? FREE : fix));
    if (!design) throw explainConflict(highs, rules, rootFixes, withoutRoles, size, labels);
    greedy = design;
    constraints = isFactor ? compiled : { ...compiled, rows: withImpliedEqualities(highs, compiled, rootFixes, size) };
    notes.push(...exemptionNotes(settings, labels), ...tightRuleNotes(settings, compiled, constraints));
    if (designCount === 1) solver.dropDuplicates?.(rootFixes, new FeasibleSet(constraints, labels.length));
  }

  const pruneTolerance = Math.max(settings.tolerance, OPTIMALITY_GAP) - ROUNDING_RESERVE;
  const job: Job = {
    network,
    settings,
    constraints,
    rootFixes,
    bound: resolveBound(settings),
    enumerates: bound === 'auto',
    strategy: { branching, order, heuristics, designCount, pruneTolerance },
  };
  return { job, solver, askedFixes, greedy, firstBound, notes };
}

export function fixesOf(
  { required = [], forbidden = [], targets = [] }: Partial<Record<SiteRole, number[]>>,
  siteCount: number,
): Fixes {
  const fixes = new Uint8Array(siteCount);
  for (const site of required) fixes[site] = IN;
  for (const site of [...forbidden, ...targets]) fixes[site] = OUT;
  return fixes;
}

function exemptionNotes({ rules }: Settings, labels: string[]): string[] {
  return rules.flatMap((rule) => {
    if (rule.kind !== 'spacing' || !rule.exempt) return [];
    const names = quotedList(rule.exempt.map((site) => labels[site]));
    return `The spacing does not apply between two required sites, and some stand nearer than it asks: ${names}.`;
  });
}

/** Names the inequalities that have become equalities. For a rule that weighs all sites alike, that is no news. */
function tightRuleNotes({ rules }: Settings, before: Constraints, after: Constraints): string[] {
  const tight = rules
    .filter((rule) => rule.kind === 'linear')
    .filter(({ weights }, k) => after.rows[k] !== before.rows[k] && new Set(weights).size > 1);
  if (tight.length === 0) return [];
  return [`Any design that keeps the rules is right at the limit of ${quotedList(tight.map(({ name }) => name))}.`];
}
