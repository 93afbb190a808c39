// Between a network's settings, which count sites, and the setup of a saved study, which names them.
import type { SiteDetails } from '../data/siteDetails';
import { resolveRule, type RuleSpec } from '../data/rules/specs';
import { InputError } from '../common/inputError';
import { defaultSettings, type Settings } from '../network/settings';
import { quoted } from '../common/wording';
import { question, type Question } from './schema/network';
import type { SetupOf } from './study';

export interface SiteEdit {
  cost?: number;
  group?: string;
}

export interface Asked {
  settings: Settings;
  /** `settings.rules` follows from these. */
  specs: RuleSpec[];
  /** By label. They overrule the table of sites. */
  edits: Map<string, SiteEdit>;
}

export function withEdits<Sites extends SiteDetails>(sites: Sites, labels: string[], edits: Asked['edits']): Sites {
  const own = labels.map((label) => edits.get(label));
  return {
    ...sites,
    costs: sites.costs.map((cost, site) => own[site]?.cost ?? cost),
    groups: sites.groups.map((group, site) => own[site]?.group ?? group),
  };
}

export function sitesNamed(names: string[], labels: string[]): number[] {
  const siteOf = new Map(labels.map((label, site) => [label, site]));
  return [...new Set(names)].map((name) => {
    const site = siteOf.get(name);
    if (site === undefined)
      throw new InputError(`The study names the site ${quoted(name)}, which its data do not have.`);
    return site;
  });
}

export function saveQuestion({ settings, specs, edits }: Asked, labels: string[], cores: number): Question {
  const { size, anySize, minimize, designCount, bound, branching, order, heuristics, tolerance, timeLimit } = settings;
  const named = (sites: number[]): string[] => sites.map((site) => labels[site]);
  return {
    ...{ goal: settings.goal, goalOptions: settings.goalOptions, size, anySize, minimize, designCount },
    ...{ required: named(settings.required), forbidden: named(settings.forbidden), targets: named(settings.targets) },
    rules: specs,
    siteEdits: [...edits].map(([site, edit]) => ({ site, ...edit })),
    ...{ bound, branching, order, heuristics, tolerance, timeLimit },
    workers: settings.workers === defaultSettings(size, cores).workers ? null : settings.workers,
  };
}

/** `sites` are as their table gives them, without edits. */
export function restoreQuestion(saved: Question, labels: string[], sites: SiteDetails, cores: number): Asked {
  const { size, anySize, minimize, designCount, bound, branching, order, heuristics, tolerance, timeLimit } = saved;
  const edits = new Map(saved.siteEdits.map(({ site, ...edit }) => [site, edit]));
  const [edited, defaults] = [withEdits(sites, labels, edits), defaultSettings(size, cores)];
  const settings: Settings = {
    ...defaults,
    ...{ anySize, minimize, designCount, branching, order, heuristics, tolerance, timeLimit },
    ...{ goal: saved.goal, goalOptions: saved.goalOptions, bound: bound as Settings['bound'] },
    required: sitesNamed(saved.required, labels),
    forbidden: sitesNamed(saved.forbidden, labels),
    targets: sitesNamed(saved.targets, labels),
    rules: saved.rules.map((spec) => resolveRule(spec, labels, edited)),
    workers: saved.workers ?? defaults.workers,
  };
  return { settings, specs: saved.rules, edits };
}

/** Without what the page keeps beside it. */
export function questionAlone(setup: SetupOf<'network'>): Question {
  return Object.fromEntries(Object.entries(setup).filter(([key]) => key in question.shape)) as Question;
}
