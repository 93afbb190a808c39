// The result of a search for programs, from the page, the API and the command line alike.
import type { Sense } from '../../common/rules';
import type { Dataset } from '../../data/dataset';
import type { Kernel } from '../../data/models/kernels';
import { silenceNotes, type StationRecord } from '../../data/readings/records';
import type { SiteDetails } from '../../data/siteDetails';
import { siteCounts } from '../../network/alternatives';
import { additionsOf } from '../../network/extension';
import { measureOf } from '../../network/goals';
import type { Alternatives, AutoChoice, Result, Status } from '../../network/result';
import { costOfRules } from '../../network/rules/cost';
import type { Settings } from '../../network/settings';
import { targetVariances } from '../../network/targets';
import type { Fewest } from '../../network/worth/fewestSites';

/** A search that has a design. */
export interface DesignResult {
  status: Status;
  /** The log-determinant on the chosen sites; with targets, twice the mutual information; or the error. */
  value: number;
  /** No design is better. */
  bound: number;
  /** Between `value` and `bound`. */
  gap: number;
  /** Labels, in the order of the file. */
  selected: string[];
  /** The share of the variance that is explained at the targets, or else at the other sites. */
  explained: number;
  /** The root-mean-square error to expect, whatever the goal, and its unit if that is known. */
  error: number | null;
  unit?: string;
  /** For another goal: a design of the least error that swaps find under the same rules. */
  leastError?: { error: number; selected: string[] };
  /** With `add`, where `selected` are the new sites. Errors are over the region. */
  extension?: {
    existing: string[];
    /** The error without the new sites. */
    before: number;
    /** The new sites, the most useful first, with the error once each is there. */
    steps: { site: string; error: number }[];
    /** With data: each model's error at stations that were left out, as it claims and as it was. The best comes first. */
    models: (Kernel & { claimed: number; actual: number; used: boolean })[];
  };
  /** With `maxError`. */
  fewest?: Fewest;
  /** For readings: each chosen site's share of the times with a reading. Null for a new site. */
  records?: ({ site: string; coverage: number; lastReading: string; silent: boolean } | null)[];
  /** With nodes still open: the estimated size of the whole tree, the share that is done, and the time left. */
  outlook?: { nodes: number; done: number; secondsLeft: number };
  /** Whether the search ended by itself, since its proof was out of reach. */
  outOfReach?: boolean;
  nodes: number;
  seconds: number;
  /** For each chosen site, if the sites have any. */
  coordinates?: (number | null)[][];
  /** If `auto` compared bounds. */
  choice?: AutoChoice;
  /** With `best`: the designs, best first. */
  designs?: { value: number; selected: string[] }[];
  /** With `best`: a bound on all other designs, or null if there are none. */
  othersBound?: number | null;
  /** With `best`: how many of the designs have each site. */
  frequency?: { site: string; count: number; share: number }[];
  /** With targets, in nats. */
  mutualInformation?: number;
  /** Each target's variance without sensors, and given the design. */
  targets?: { site: string; before: number; after: number }[];
  /** `used` is the design's sum, or its least distance. */
  rules?: { name: string; sense: Sense; limit: number; used: number | null; binds: boolean }[];
  /** With rules: the best design without them, and how much better it is. Null if that was not searched for. */
  free?: { status: Status; value: number; cost: number } | null;
  /** For a part from `split`. */
  part?: { number: number; of: number; finished: boolean };
  conflict?: undefined;
  /** Sentences on how the input was treated. */
  notes: string[];
}

export interface SolvedNetwork {
  dataset: Dataset;
  details: SiteDetails | null;
  settings: Settings;
  result: Result;
  /** The best design without the rules, if it is known. */
  free: Result | null;
}

export function networkJson({ dataset, details, settings, result, free }: SolvedNetwork): DesignResult {
  const { status, design, bound, gap, nodes, seconds, choice, alternatives, lessError } = result;
  const { sites, value, explained } = design;
  const { labels, records } = dataset;
  const hasPlaces = details && details.space !== 'correlation';
  const { derived } = measureOf(settings);
  const cost = costOfRules(design, free, settings);
  return {
    status,
    value,
    bound,
    gap,
    selected: sites.map((site) => labels[site]),
    explained,
    error: result.error,
    unit: settings.unit || undefined,
    leastError: lessError
      ? { error: lessError.value, selected: lessError.sites.map((site) => labels[site]) }
      : undefined,
    extension: extensionJson(dataset, sites),
    records: records && sites.map((site) => recordJson(labels[site], records[site])),
    outlook: result.outlook ?? undefined,
    outOfReach: result.hasGivenUp || undefined,
    nodes,
    seconds,
    coordinates: hasPlaces ? sites.map((site) => [details.x[site], details.y[site]]) : undefined,
    choice: choice ?? undefined,
    ...(alternatives && alternativesJson(labels, alternatives)),
    ...(derived && { [derived.field]: derived.of(value) }),
    ...(settings.targets.length > 0 && {
      targets: targetVariances(dataset, settings.targets, design).map((each) => ({ ...each, site: labels[each.site] })),
    }),
    ...(settings.rules.length > 0 && { rules: cost.uses, free: cost.free }),
    notes: [...dataset.notes, ...(details?.notes ?? []), ...result.notes, ...silenceNotes(dataset, sites)],
  };
}

function extensionJson(dataset: Dataset, sites: number[]): DesignResult['extension'] {
  const [{ extension, labels }, additions] = [dataset, additionsOf(dataset, sites)];
  if (!extension || !additions) return undefined;
  return {
    existing: extension.stations.filter(({ isExisting }) => isExisting).map(({ label }) => label),
    before: extension.before,
    steps: additions.steps.map(({ site, error }) => ({ site: labels[site], error })),
    models: extension.checks.map(({ kernel, claimed, actual, isUsed }) => ({
      ...kernel,
      claimed,
      actual,
      used: isUsed,
    })),
  };
}

function recordJson(site: string, record: StationRecord | null): NonNullable<DesignResult['records']>[number] {
  return record && { site, coverage: record.coverage, lastReading: record.lastReading, silent: record.isSilent };
}

function alternativesJson(labels: string[], { designs, bound }: Alternatives): Partial<DesignResult> {
  return {
    designs: designs.map(({ sites, value }) => ({ value, selected: sites.map((site) => labels[site]) })),
    othersBound: bound,
    frequency: siteCounts(designs).map(({ site, count }) => ({
      site: labels[site],
      count,
      share: count / designs.length,
    })),
  };
}
