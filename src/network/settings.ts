// A spec as it applies to one network on one machine. This is what a search takes.
import { InputError } from '../common/inputError';
import type { Rule } from '../common/rules';
import { printable, quoted } from '../common/wording';
import type { Dataset } from '../data/dataset';
import { resolveRule, spacingFromExisting } from '../data/rules/specs';
import { bareSiteDetails, type SiteDetails } from '../data/siteDetails';
import { BOUND_CHOICES, goalOf } from './goals';
import type { ExtensionFacts } from './goals/contracts';
import { DEFAULT_TIME_LIMIT, defaultSpec, MAX_WORKERS, type SiteEdit, type SiteRole, type Spec } from './spec';

/** Sites go by index. */
export interface Settings
  extends Omit<Spec, SiteRole | 'rules' | 'siteEdits' | 'workers' | 'timeLimit'>, Record<SiteRole, number[]> {
  rules: Rule[];
  workers: number;
  timeLimit: number;
  /** Whether to end within seconds if the proof is out of reach. */
  givesUp: boolean;
  extension?: ExtensionFacts;
  /** Whether the sites are the cells of a grid. */
  isField?: true;
  /** That errors are told in. It may be empty. */
  unit: string;
  /** Of the column that the goal's option `weights` names, with NaN where a site has none. Empty if there is no such column. */
  weights?: number[];
}

const SCALE_UNITS = { log: 'log units', correlation: 'standard deviations' };

/**
 * `details` are as the table of sites gives them, if there is one. This throws only for a name that does not exist.
 * Whether the settings have an answer is for `findFault` to say.
 */
export function resolveSpec(
  spec: Spec,
  network: Pick<Dataset, 'labels' | 'unit' | 'scale' | 'extension' | 'areas'> & Partial<Pick<Dataset, 'covariance'>>,
  details: SiteDetails | null,
  cores: number,
): Settings {
  const [{ labels, scale, extension }, { givesUpEarly = false }, { weights }] = [
    network,
    goalOf(spec),
    spec.goalOptions,
  ];
  if (!BOUND_CHOICES.includes(spec.bound))
    throw new InputError(
      `This Vantage has no bound ${quoted(spec.bound)}, so choose from ${BOUND_CHOICES.join(', ')}.`,
    );
  const isFactor = network.covariance !== undefined && !(network.covariance instanceof Float64Array);
  const { siteEdits, ...rest } = spec;
  const edited = withEdits(details ?? bareSiteDetails(labels), labels, siteEdits);
  const required = sitesNamed(spec.required, labels);
  const rules = spec.rules.map((rule) => resolveRule(rule, labels, edited, required));
  return {
    ...rest,
    required,
    forbidden: sitesNamed(spec.forbidden, labels),
    targets: sitesNamed(spec.targets, labels),
    rules: [...rules, ...(extension ? rules.flatMap((rule) => spacingFromExisting(rule, extension.stations)) : [])],
    ...(extension && { extension: { region: printable(extension.boundary.name), before: extension.before } }),
    ...(weights !== undefined && { weights: columnNamed(String(weights), details) }),
    ...(network.areas && { isField: true }),
    timeLimit: spec.timeLimit ?? DEFAULT_TIME_LIMIT,
    givesUp: (givesUpEarly || isFactor) && spec.timeLimit === null,
    unit: scale ? SCALE_UNITS[scale] : printable(spec.unit ?? network.unit ?? '').trim(),
    workers: spec.workers ?? Math.min(cores, MAX_WORKERS),
  };
}

/** Letter case counts only where two columns differ in nothing else. */
function columnNamed(name: string, details: SiteDetails | null): number[] {
  const columns = [...(details?.columns ?? [])];
  const column =
    columns.find(([own]) => own === name) ?? columns.find(([own]) => own.toLowerCase() === name.toLowerCase());
  return column?.[1] ?? [];
}

export function defaultSettings(size: number, cores: number): Settings {
  return resolveSpec(defaultSpec(size), { labels: [] }, null, cores);
}

export function withEdits<Details extends SiteDetails>(details: Details, labels: string[], edits: SiteEdit[]): Details {
  if (edits.length === 0) return details;
  const editOf = new Map(edits.map((edit) => [edit.site, edit]));
  return {
    ...details,
    costs: details.costs.map((cost, site) => editOf.get(labels[site])?.cost ?? cost),
    groups: details.groups.map((group, site) => editOf.get(labels[site])?.group ?? group),
  };
}

export function sitesNamed(names: string[], labels: string[]): number[] {
  if (names.length === 0) return [];
  const siteOf = new Map(labels.map((label, site) => [label, site]));
  return [...new Set(names)].map((name) => {
    const site = siteOf.get(name);
    if (site === undefined)
      throw new InputError(`The study names the site ${quoted(name)}, which its data do not have.`);
    return site;
  });
}

export function hasRules({ required, forbidden, rules }: Settings): boolean {
  return required.length + forbidden.length + rules.length > 0;
}
