// Chooses sites on the earlier readings alone, and tests them on the later ones.
import type { Content } from '../src/data/content';
import type { Dataset } from '../src/data/dataset';
import type { Recipe } from '../src/data/options';
import { matchSites } from '../src/data/placement';
import type { Report } from '../src/data/readings/estimate';
import { type Errors, Rebuilder, splitInTime } from '../src/data/readings/holdOut';
import { type Readings, type ReadingsSummary, summaryOf } from '../src/data/readings/readings';
import { buildSurvey, estimateOf } from '../src/data/survey';
import type { SiteTable } from '../src/data/tables/siteTable';
import { InputError } from '../src/inputError';
import { Greedy } from '../src/problems/entropy/heuristics/greedy';
import { prepareSearch } from '../src/problems/entropy/prepare';
import type { Settings } from '../src/problems/entropy/settings';
import type { Status } from '../src/problems/entropy/verdict';
import { seededRandom } from '../src/random';
import { counted, quotedList } from '../src/wording';
import type { WorkerPool } from './pool';
import { SearchRun } from './searchRun';

export interface ValidationTask {
  content: Content;
  sites: SiteTable | null;
  recipe: Recipe;
  /** Of the study's sites. All indices, in the task and in its result, count along these. */
  labels: string[];
  settings: Settings;
  heldOut: number;
  /** A design that was chosen elsewhere, to be tested too. */
  given: number[] | null;
}

export type Trial = Errors & { sites: number[] };

export interface Validation {
  early: Period;
  late: Period;
  best: Trial & { status: Status };
  greedy: Trial;
  /** Root mean squares over the draws; `sites` is empty. */
  random: Trial & { draws: number[] };
  given: Trial | null;
  notes: string[];
}

type Period = Pick<ReadingsSummary, 'times' | 'first' | 'last'>;

const RANDOM_DRAWS = 30;

export async function validate(task: ValidationTask, pool: WorkerPool, report?: Report): Promise<Validation> {
  const { early, late } = splitInTime(studiedReadings(task), task.heldOut);
  const { dataset, covariance, anomalies } = learn(task.recipe, early, late, report);
  const ownIndex = new Map(dataset.labels.flatMap((label, site) => (anomalies[site] ? [[label, site]] : [])));
  const toOwn = (sites: number[]): number[] => sites.flatMap((site) => ownIndex.get(task.labels[site]) ?? []);
  const unmeasured = [...anomalies.keys()].filter((site) => !anomalies[site]);
  const { size } = task.settings;
  const settings = {
    ...task.settings,
    required: toOwn(task.settings.required),
    forbidden: [...toOwn(task.settings.forbidden), ...unmeasured],
  };
  if (size >= ownIndex.size)
    throw new InputError(
      `The earlier readings cover ${counted(ownIndex.size, 'station')}, so choosing ${size} leaves none to rebuild.`,
    );

  const rebuilder = new Rebuilder(
    covariance,
    anomalies,
    late.timeline.texts.length,
    Math.max(size, task.given?.length ?? 0),
  );
  const studyIndex = new Map(task.labels.map((label, site) => [label, site]));
  const trial = (sites: number[]): Trial => {
    const errors = rebuilder.errorsOf(sites);
    const byStation = task.labels.map((label) => errors.byStation[ownIndex.get(label) ?? -1] ?? NaN);
    return { ...errors, byStation, sites: sites.flatMap((site) => studyIndex.get(dataset.labels[site]) ?? []) };
  };

  report?.('Choosing sites on the earlier readings');
  const { design, status } = await new SearchRun(pool, dataset, settings).result;
  const best = { ...trial(design.sites), status };
  if (Number.isNaN(best.overall))
    throw new InputError('No dropped station has both earlier and later readings to test on.');
  report?.('Rebuilding the later readings');
  const { field, greedy, job } = prepareSearch(dataset, settings);
  const [picker, random] = [new Greedy(field, job.rootFixes), seededRandom(1)];
  const draws = Array.from({ length: RANDOM_DRAWS }, () => trial(picker.byShare(field.variance.map(random))));

  const lost = [...new Set([...task.settings.required, ...(task.given ?? [])])]
    .map((site) => task.labels[site])
    .filter((label) => !ownIndex.has(label));
  return {
    early: periodOf(early),
    late: periodOf(late),
    best,
    greedy: trial(greedy.sites),
    random: averaged(draws),
    given: task.given && trial(toOwn(task.given)),
    notes: lost.length > 0 ? [`These sites have too few earlier readings to take part: ${quotedList(lost)}.`] : [],
  };
}

/** Those at the study's sites, with their coordinates. */
function studiedReadings({ content, sites, labels }: ValidationTask): Readings {
  if (content.kind !== 'observations') throw new InputError('A test on later readings needs a file of readings.');
  const wanted = new Set(labels);
  const isWanted = (_: unknown, station: number): boolean => wanted.has(content.labels[station]);
  const table = sites ?? content.sites;
  return {
    ...content,
    labels: content.labels.filter(isWanted),
    series: content.series.filter(isWanted),
    sites: table && { ...table, sites: matchSites(content, table).sites.filter(isWanted) },
  };
}

/** Everything that is estimated, and the later readings as departures from it. */
function learn(
  recipe: Recipe,
  early: Readings,
  late: Readings,
  report?: Report,
): { dataset: Dataset; covariance: Float64Array; anomalies: (Float64Array | null)[] } {
  const surveyOf = (changes: Recipe): Dataset =>
    buildSurvey(early, null, { ...recipe, gridSpacing: undefined, ...changes }, report).dataset;
  const dataset = surveyOf({});
  const { labels, mean, treatment } = estimateOf(early, recipe);
  const departures = new Map(
    treatment.apply(late).map((series, k) => [labels[k], series.map((value) => value - mean[k])]),
  );
  return {
    dataset,
    // A choice by correlation still has to guess in the units of the readings.
    covariance: (recipe.correlation ? surveyOf({ correlation: false }) : dataset).covariance,
    anomalies: dataset.labels.map((label) => departures.get(label) ?? null),
  };
}

function periodOf(readings: Readings): Period {
  const { times, first, last } = summaryOf(readings);
  return { times, first, last };
}

function averaged(draws: Trial[]): Validation['random'] {
  const known = (of: (draw: Trial) => number): number[] => draws.map(of).filter((value) => !Number.isNaN(value));
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
  const rootMeanSquare = (of: (draw: Trial) => number): number => Math.sqrt(mean(known((draw) => of(draw) ** 2)));
  return {
    sites: [],
    byStation: draws[0].byStation.map((_, site) => rootMeanSquare(({ byStation }) => byStation[site])),
    overall: rootMeanSquare(({ overall }) => overall),
    withoutSensors: rootMeanSquare(({ withoutSensors }) => withoutSensors),
    availability: mean(known(({ availability }) => availability)),
    draws: known(({ overall }) => overall),
  };
}
