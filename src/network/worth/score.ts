// What a given design is worth, and each site in it.
import { InputError } from '../../common/inputError';
import { keepsRule } from '../../common/rules';
import { quoted, shortList } from '../../common/wording';
import { FeasibleSet } from '../../search/feasibleSet';
import type { Design } from '../../search/node';
import { askingForSize, comparisonOf, differenceText, measureOf, shortfallOf } from '../goals';
import type { AssessedDesign, Loss } from '../goals/contracts';
import { createSolver } from '../job';
import { factorOf, type Network } from '../network';
import { fixesOf } from '../prepare';
import type { Status } from '../result';
import { compileRules } from '../rules/compile';
import { hasRules, type Settings } from '../settings';

export interface Score {
  design: AssessedDesign;
  losses: Loss[];
}

/** Stand-ins keep the rules, if the design itself does. */
export function scoreDesign(network: Network, chosen: number[], settings: Settings): Score {
  const [{ labels }, { forbidden, targets, rules }] = [network, settings];
  if (chosen.length === 0) throw new InputError('The design has no sites.');
  const target = chosen.find((site) => targets.includes(site));
  if (target !== undefined)
    throw new InputError(`The site ${quoted(labels[target])} is a target, and cannot be in a design.`);
  const fixes = fixesOf({ forbidden: forbidden.filter((site) => !chosen.includes(site)), targets }, labels.length);
  const solver = createSolver(network, { ...settings, ...askingForSize(chosen.length) }, fixes);
  const kept = rules.every((rule) => keepsRule(rule, chosen)) ? rules : [];
  const { design, losses } = solver.score(
    chosen,
    fixes,
    new FeasibleSet(compileRules(kept, fixes, !factorOf(network)), labels.length),
  );
  return { design: { ...solver.assess(design), value: solver.toValue(design.value) }, losses };
}

/** A design of the user's against the best that a search of its size has found. */
export function comparisonSentence(own: Design, best: Design, status: Status | null, settings: Settings): string {
  const { required, forbidden, rules } = settings;
  const chosen = new Set(own.sites);
  const broken = [
    ...(required.some((site) => !chosen.has(site)) ? ['required sites'] : []),
    ...(forbidden.some((site) => chosen.has(site)) ? ['forbidden sites'] : []),
    ...rules.filter((rule) => !keepsRule(rule, own.sites)).map(({ name }) => name),
  ];
  const scope = hasRules(settings)
    ? ` under the rules${broken.length > 0 ? `, which yours breaks (${shortList(broken)})` : ''}`
    : '';
  const reference = `the best ${status === 'optimal' ? 'possible' : 'found'}${scope}`;
  const measure = measureOf(settings);
  const shortfall = shortfallOf(own.value, best.value, measure);
  if (measure.isNegligible(Math.abs(shortfall), own.value)) return `Your design is as good as ${reference}.`;
  const amount = differenceText(Math.abs(shortfall), measure);
  if (shortfall < 0) return `Your design is ${amount} ${measure.sign > 0 ? 'above' : 'better than'} ${reference}.`;
  return `Your design ${comparisonOf(settings)?.shortfall(shortfall, best) ?? `is ${amount} worse`} than ${reference}.`;
}
