// What a given design is worth, and each site in it.
import { InputError } from '../../common/inputError';
import { keepsRule } from '../../common/rules';
import { FeasibleSet } from '../../search/feasibleSet';
import type { Design } from '../../search/node';
import { quoted, rounded, shortList } from '../../common/wording';
import { checkRemote } from '../goals/information/regularity';
import { compileRules } from '../rules/compile';
import { type AssessedDesign, Assessor, meanExplained } from '../goals/determinant/assessment';
import { Objective } from '../goals/determinant/objective';
import { Interchange } from '../goals/determinant/heuristics/interchange';
import { fixesOf } from '../prepare';
import { hasRules, inNats, percentLost, type Settings } from '../settings';
import { OPTIMALITY_GAP } from '../goals/determinant/tolerances';
import type { Network } from '../faults';
import type { Status } from '../verdict';

export interface Loss {
  site: number;
  /** The fall in the log-determinant. It depends on the units, and is below 0 where variances are below 1. */
  cost: number;
  /** As in `AssessedDesign`, once the site is gone. */
  explained: number;
  /** The allowed site that does best in its place, with the fall that remains. Null if none can. */
  standIn: { site: number; cost: number } | null;
}

export interface Score {
  design: AssessedDesign;
  losses: Loss[];
}

/** Stand-ins keep the rules, if the design itself does. */
export function scoreDesign(
  network: Network,
  chosen: number[],
  { forbidden, targets, rules }: Pick<Settings, 'forbidden' | 'targets' | 'rules'>,
): Score {
  const { covariance, labels } = network;
  if (chosen.length === 0) throw new InputError('The design has no sites.');
  const target = chosen.find((site) => targets.includes(site));
  if (target !== undefined)
    throw new InputError(`The site ${quoted(labels[target])} is a target, and cannot be in a design.`);
  const fixes = fixesOf(
    { required: [], forbidden: forbidden.filter((site) => !chosen.includes(site)), targets },
    labels.length,
  );
  if (targets.length > 0) checkRemote(network, fixes, targets);
  const objective = new Objective(covariance, labels.length, chosen.length, targets, network);
  const design = objective.design(chosen);
  if (!design) {
    const site = objective.determinedAmong(chosen.toSorted((a, b) => a - b));
    const cause = objective.variance[site] > 0 ? 'is determined exactly by the others' : 'has no variance';
    throw new InputError(`The site ${quoted(labels[site])} ${cause}, so this design has no score.`);
  }

  const { sites } = design;
  const kept = rules.every((rule) => keepsRule(rule, sites)) ? rules : [];
  const swaps = new Interchange(objective, fixes, new FeasibleSet(compileRules(kept, fixes), labels.length));
  swaps.lookAt(sites);
  const losses = sites.map((site, i): Loss => {
    const standIn = swaps.bestStandIn(sites, i, 0);
    return {
      site,
      cost: swaps.lossOf(sites, i),
      explained: meanExplained(objective, sites.toSpliced(i, 1), (other) => swaps.varianceLeftWithout(i, other)),
      standIn: standIn && { site: standIn.site, cost: -Math.log(standIn.ratio) },
    };
  });
  return { design: new Assessor(objective).assess(design), losses };
}

/** A design of the user's against the best that a search of its size has found. */
export function comparisonSentence(own: Design, best: Design, status: Status | null, settings: Settings): string {
  const { required, forbidden, targets, rules } = settings;
  const chosen = new Set(own.sites);
  const broken = [
    ...(required.some((site) => !chosen.has(site)) ? ['required sites'] : []),
    ...(forbidden.some((site) => chosen.has(site)) ? ['forbidden sites'] : []),
    ...rules.filter((rule) => !keepsRule(rule, own.sites)).map(({ name }) => name),
  ];
  const scope = hasRules(settings)
    ? ` under the rules${broken.length > 0 ? `, which yours breaks (${shortList(broken)})` : ''}`
    : '';
  const rival = `the best ${status === 'optimal' ? 'possible' : 'found'}${scope}`;
  const shortfall = best.value - own.value;
  if (Math.abs(shortfall) <= OPTIMALITY_GAP) return `Your design is as good as ${rival}.`;
  if (shortfall < 0) return `Your design is ${rounded(inNats(-shortfall), 2)} nats above ${rival}.`;
  const lost = rounded(percentLost(shortfall, best, settings), 2);
  if (targets.length > 0) return `Your design tells ${lost}% less about the targets than ${rival}.`;
  return `Your design captures ${lost}% less variation per sensor (${rounded(inNats(shortfall), 2)} nats) than ${rival}.`;
}
