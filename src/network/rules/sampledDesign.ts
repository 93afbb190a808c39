// A first design that keeps the rules, among more sites than HiGHS can take.
import { InputError } from '../../common/inputError';
import { type Rule, ruleOver } from '../../common/rules';
import { type Constraints, FeasibleSet } from '../../search/feasibleSet';
import { type Design, type Fixes, FREE, IN } from '../../search/node';
import type { GoalSolver } from '../goals/contracts';
import { compileRules } from './compile';
import { findDesign, type Highs } from './feasibility';

const SAMPLE_SITES = 600;
const MAX_SECONDS = 10;

/** Null if the rules are sure to have none. Where greedy choice fails, HiGHS gets a sample of each kind of site. */
export function sampledDesign(
  solver: GoalSolver,
  fixes: Fixes,
  size: number,
  rules: Rule[],
  constraints: Constraints,
  highs: Highs,
): Design | null {
  const feasible = new FeasibleSet(constraints, fixes.length);
  const greedy = solver.greedyDesign(fixes, feasible);
  const narrowed = fixes.slice();
  if (greedy || !feasible.propagate(narrowed, size)) return greedy;

  const [linear, kinds] = [rules.filter((rule) => rule.kind === 'linear'), new Map<string, number[]>()];
  narrowed.forEach((fix, site) => {
    const key = linear.map(({ weights }) => weights[site]).join();
    if (fix === FREE) (kinds.get(key) ?? kinds.set(key, []).get(key))?.push(site);
  });
  const each = Math.max(size, Math.ceil(SAMPLE_SITES / kinds.size));
  const spread = <T>(items: T[], count: number): T[] =>
    items.filter((_, k) => Math.floor(((k + 1) * count) / items.length) > Math.floor((k * count) / items.length));
  const drawn = [...kinds.values()].flatMap((sites) => spread(sites, each));
  const sample = [...[...narrowed.keys()].filter((site) => narrowed[site] === IN), ...spread(drawn, 4 * SAMPLE_SITES)];
  const own = Uint8Array.from(sample, (site) => narrowed[site]);
  const found = findDesign(
    highs,
    compileRules(
      rules.map((rule) => ruleOver(rule, sample)),
      own,
    ),
    own,
    size,
    MAX_SECONDS,
  );
  const design =
    Array.isArray(found) &&
    solver.improve(
      found.map((index) => sample[index]),
      fixes,
      feasible,
    );
  if (design) return design;
  // Without a spacing, sites of one kind can stand in for each other.
  if (found === 'none' && !constraints.spacing && drawn.length <= 4 * SAMPLE_SITES) return null;
  throw new InputError(
    'Among so many sites, no design that keeps the rules was found or ruled out, so loosen the tightest rule.',
  );
}
