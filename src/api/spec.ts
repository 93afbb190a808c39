// From the options of a command to the spec that they state.
import { InputError } from '../common/inputError';
import { labelKey } from '../common/labels';
import { quoted } from '../common/wording';
import { readConstraints } from '../data/readFile';
import { parseQuota, QUOTA_FORM, type RuleSpec } from '../data/rules/specs';
import { listItems } from '../data/siteList';
import { rulesOfStatus } from '../data/status';
import { askingForSize, BOUND_CHOICES, GOAL_CHOICES } from '../network/goals';
import { resolveSpec, type Settings } from '../network/settings';
import { defaultSpec, PRESET_NAMES, PRESETS, type SiteRole, type Spec } from '../network/spec';
import { BRANCHING_NAMES, HEURISTICS_NAMES, ORDER_NAMES } from '../search/strategy';
import { stationLabels } from './extension';
import { readWith } from './files';
import {
  either,
  FILE,
  FLAG,
  type Kinds,
  LIMIT_KINDS,
  LIST,
  listOf,
  NUMBER,
  oneOf,
  oneOrMore,
  required,
  TEXT,
} from './optionKinds';
import type { ProblemOptions, List, RuleOptions, SearchOptions } from './options';
import type { LoadedSurvey } from './read';
import { READ_KINDS } from './readOptions';
import { countCores } from './work';

export const PROBLEM_KINDS: Kinds<ProblemOptions> = { size: required(either(NUMBER, oneOf(['any']))), minimize: FLAG };

export const RULE_KINDS: Kinds<RuleOptions> = {
  ...READ_KINDS,
  ...{ goal: oneOf(GOAL_CHOICES), weights: TEXT, outages: FLAG, noOutages: FLAG, unit: TEXT },
  ...{ require: LIST, forbid: LIST, keepExisting: FLAG, targets: LIST, bound: oneOf(BOUND_CHOICES) },
  ...{ budget: NUMBER, defaultCost: NUMBER, quota: LIST, minDistance: NUMBER, constraints: oneOrMore(FILE) },
};

export const SEARCH_KINDS: Kinds<SearchOptions> = {
  ...RULE_KINDS,
  ...LIMIT_KINDS,
  ...{ tolerance: NUMBER, preset: oneOf(PRESET_NAMES) },
  ...{ branching: oneOf(BRANCHING_NAMES), order: oneOf(ORDER_NAMES), heuristics: oneOf(HEURISTICS_NAMES) },
};

type SpecOptions = ProblemOptions & SearchOptions & { best?: number };

/** The defaults, then the preset, then the options that were given. */
export async function specFrom(options: SpecOptions, survey: LoadedSurvey): Promise<Spec> {
  const defaults = { ...defaultSpec(1), ...PRESETS[options.preset ?? 'default'].method };
  // An option with the name of a field of the spec is that field, unless it is worked out below.
  const given = Object.entries(options).filter(([name, value]) => name in defaults && value !== undefined);
  return {
    ...defaults,
    ...Object.fromEntries(given),
    goalOptions: {
      ...(options.weights !== undefined && { weights: options.weights }),
      ...((options.outages === false || options.noOutages) && { outages: false }),
    },
    ...(options.unit !== undefined && { unit: options.unit }),
    size: defaults.size,
    ...askingForSize(options.size),
    designCount: options.best ?? defaults.designCount,
    ...rolesFrom(options, survey),
    rules: await rulesFrom(options),
  };
}

export function settingsOf(spec: Spec, { dataset, details }: LoadedSurvey): Settings {
  return resolveSpec(spec, dataset, details, countCores());
}

export async function settingsFrom(options: SpecOptions, survey: LoadedSurvey): Promise<Settings> {
  return settingsOf(await specFrom(options, survey), survey);
}

export function knownLabels(flag: string, list: List | undefined, labels: string[]): string[] {
  if (list === undefined) return [];
  const byKey = new Map(labels.map((label) => [labelKey(label), label]));
  const named = listItems(listOf(list), labels).map((item) =>
    labels.includes(item) ? item : (byKey.get(labelKey(item)) ?? item),
  );
  const unknown = named.find((label) => !labels.includes(label));
  if (unknown === undefined) return named;
  throw new InputError(
    `${flag} names ${quoted(unknown)}, but no site has that label (the first is ${quoted(labels[0])}).`,
  );
}

/** An option overrules a site's status. */
function rolesFrom(options: RuleOptions, survey: LoadedSurvey): Pick<Spec, SiteRole> {
  const [{ dataset, details, model }, stations] = [survey, stationLabels(survey)];
  const { labels } = dataset;
  // Where a network is extended, its stations have been kept or dropped by now.
  const candidatesIn = (flag: string, list: List | undefined): string[] =>
    knownLabels(flag, list, [...labels, ...stations]).filter((label) => !stations.includes(label));
  const named = {
    targets: knownLabels('--targets', options.targets, labels),
    required: candidatesIn('--require', options.require),
    forbidden: candidatesIn('--forbid', options.forbid),
  };
  if (options.keepExisting && dataset.extension)
    throw new InputError('--add keeps the existing sites by itself, so do without --keep-existing.');
  if (options.keepExisting && !model?.gridCount)
    throw new InputError('--keep-existing needs new sites from --grid-spacing.');
  const byStatus = rulesOfStatus(details?.statuses ?? [], options.keepExisting ? model?.gridCount : undefined);
  const taken = new Set(Object.values(named).flat());
  const withRole = (role: SiteRole): string[] => [
    ...named[role],
    ...byStatus[role].map((site) => labels[site]).filter((label) => !taken.has(label)),
  ];
  return { required: withRole('required'), forbidden: withRole('forbidden'), targets: withRole('targets') };
}

async function rulesFrom({
  budget,
  defaultCost,
  quota,
  minDistance,
  constraints = [],
}: RuleOptions): Promise<RuleSpec[]> {
  const rules: RuleSpec[] = listOf(quota).map((text) => {
    const rule = parseQuota(text);
    if (!rule) throw new InputError(`The quota ${quoted(text)} cannot be read. ${QUOTA_FORM}`);
    return rule;
  });
  if (budget !== undefined) rules.unshift({ kind: 'budget', limit: budget, defaultCost });
  if (minDistance !== undefined) rules.push({ kind: 'spacing', limit: minDistance });
  for (const file of [constraints].flat()) rules.push(...(await readWith(file, 'constraints', readConstraints)));
  return rules;
}
