// Chooses sites on the earlier readings alone, and tests them on the later ones.
import { InputError, isInputError } from '../../common/inputError';
import { seededRandom } from '../../common/random';
import { ruleOver } from '../../common/rules';
import { counted, quotedList } from '../../common/wording';
import type { Content } from '../../data/content';
import type { Recipe } from '../../data/options';
import { departuresOf, type Report } from '../../data/readings/estimate';
import { type Fold, foldsInTime } from '../../data/readings/holdOut';
import { type Readings, type ReadingsSummary, summaryOf } from '../../data/readings/readings';
import { type Errors, Rebuilder } from '../../data/readings/rebuilder';
import { buildSurvey, estimateOf, type Survey } from '../../data/survey';
import type { SiteTable } from '../../data/tables/siteTable';
import type { Covariance } from '../../linalg/covariance';
import { FeasibleSet } from '../../search/feasibleSet';
import { entropyChoiceFor, errorChoiceFor, measuresError } from '../goals';
import { assemble } from '../job';
import { covarianceOf, type Network, weightsOf } from '../network';
import { highsFor, prepareSearch } from '../prepare';
import type { Status } from '../result';
import type { Highs } from '../rules/feasibility';
import { type SearchPool, SearchRun } from '../searchRun';
import type { Settings } from '../settings';
import { type MethodErrors, type MethodName, METHODS } from './methods';
import { pivotedQr } from './pivotedQr';

export interface ValidationTask {
  content: Content;
  sites: SiteTable | null;
  recipe: Recipe;
  /** Of the study's sites, along which `settings` and `given` count. */
  labels: string[];
  settings: Settings;
  heldOut: number;
  /** Each fold hides as many times as the first, and ends where the one before it begins. */
  folds: number;
  /** A design that was chosen elsewhere, to be tested too. */
  given: number[] | null;
  /** For a field: whether to keep each held-out time, as it was and as it is rebuilt. */
  keepsFrames?: boolean;
}

/** For each time, the departures at all cells and then the guesses, in single precision. */
export interface Frames {
  times: string[];
  values: Blob;
}

export type Trial = Errors & { sites: number[] };

type Period = Pick<ReadingsSummary, 'times' | 'first' | 'last'>;

export interface Validation {
  /** Of the earlier readings. Even which stations have enough of them is judged anew, so its sites may be others. */
  survey: Survey;
  early: Period;
  late: Period;
  best: Trial & { status: Status };
  greedy: Trial;
  /** Root mean squares over the draws; `sites` is empty. */
  random: Trial & { draws: number[] };
  given: Trial | null;
  frames?: Frames;
  /** The fields above are those of the latest fold, and these of all. A study of an earlier release has none. */
  methods: MethodErrors[];
  notes: string[];
}

const RANDOM_DRAWS = 30;
const EARLIER_FOLD_SECONDS = 3;

export async function validate(
  task: ValidationTask,
  pool: SearchPool,
  report?: Report,
  signal?: AbortSignal,
): Promise<Validation> {
  if (task.content.kind !== 'observations') throw new InputError('A test on later readings needs a file of readings.');
  if (task.recipe.extend)
    throw new InputError('New sites have no readings to test on; the check of the model stands in for that.');
  const [latest, ...earlier] = foldsInTime(task.content, task.heldOut, task.folds);
  const { trials, ...validation } = await testFold(task, latest, pool, report, signal);
  const folds = [trials];
  // Proofs seldom change a design, so the earlier folds do with a short search.
  const quick = {
    ...task,
    given: null,
    keepsFrames: false,
    settings: { ...task.settings, timeLimit: Math.min(task.settings.timeLimit, EARLIER_FOLD_SECONDS) },
  };
  for (const fold of earlier) {
    const step = (activity: string): void => report?.(`Fold ${folds.length + 1}: ${activity}`);
    folds.push((await testFold(quick, fold, pool, step, signal)).trials);
  }

  const names = Object.keys(METHODS) as MethodName[];
  const methods = names.flatMap((method): MethodErrors[] => {
    const own = folds.flatMap((fold) => fold[method] ?? []);
    if (own.length < folds.length) return [];
    const { overall, withoutSensors, availability } = averaged(own.map((each) => ({ ...each, byStation: [] })));
    return [{ method, overall, withoutSensors, availability, byFold: own.map((each) => each.overall) }];
  });
  const lacking = names.filter((name) => !methods.some(({ method }) => method === name)).map((name) => METHODS[name]);
  const notes = lacking.length > 0 ? [`These found no design to test here: ${lacking.join(', ')}.`] : [];
  return { ...validation, methods, notes: [...validation.notes, ...notes] };
}

async function testFold(
  task: ValidationTask,
  { early, late }: Fold,
  pool: SearchPool,
  report?: Report,
  signal?: AbortSignal,
): Promise<Omit<Validation, 'methods'> & { trials: Record<MethodName, Trial | null> }> {
  const { survey, covariance, anomalies, isMeasured } = learn(task, early, late, report);
  const { dataset } = survey;
  const measured = new Map(dataset.labels.flatMap((label, site) => (isMeasured[site] ? [[label, site]] : [])));
  const toOwn = (sites: number[]): number[] => sites.flatMap((site) => measured.get(task.labels[site]) ?? []);
  const { size, required, forbidden, targets, rules, weights } = task.settings;
  const siteOf = new Map(task.labels.map((label, site) => [label, site]));
  const inStudy = dataset.labels.map((label) => siteOf.get(label) ?? -1);
  // Rules say nothing of a station that the study has left out.
  const barred = [...isMeasured.keys()].filter((site) => !isMeasured[site] || (rules.length > 0 && inStudy[site] < 0));
  const settings = {
    ...task.settings,
    required: toOwn(required),
    forbidden: [...toOwn(forbidden), ...barred],
    targets: toOwn(targets),
    rules: rules.map((rule) => ruleOver(rule, inStudy)),
    ...(weights?.length && { weights: inStudy.map((site) => weights[site] ?? 0) }),
  };
  if (targets.length > 0 && settings.targets.length === 0) throw new InputError('No target has readings to test on.');
  if (size >= measured.size)
    throw new InputError(
      `The earlier readings cover ${counted(measured.size, 'station')}, so choosing ${size} leaves none to rebuild.`,
    );

  const rebuilder = new Rebuilder(covariance, anomalies, Math.max(size, task.given?.length ?? 0));
  const importance = weightsOf(dataset, settings);
  const trial = (sites: number[]): Trial => ({
    ...rebuilder.errorsOf(sites, settings.targets, importance),
    sites,
  });
  report?.('Choosing sites on the earlier readings');
  const highs = await highsFor(settings);
  const run = new SearchRun(pool, dataset, settings, { signal, highs });
  const { design, status } = await run.result;
  const best = { ...trial(design.sites), status };
  if (Number.isNaN(best.overall))
    throw new InputError('No dropped station has both earlier and later readings to test on.');

  report?.('Rebuilding the later readings');
  const { solver, greedy, job } = run.state.prepared;
  const feasible = new FeasibleSet(job.constraints, dataset.labels.length);
  const [pick, random] = [solver.picker(job.rootFixes, feasible), seededRandom(1)];
  // A draw can run into a dead end of the rules.
  const picks: number[][] = [];
  for (let tries = 0; picks.length < RANDOM_DRAWS && tries < 20 * RANDOM_DRAWS; tries++) {
    const sites = pick(Float64Array.from(dataset.labels, random));
    if (sites.length === size) picks.push(sites);
  }
  if (picks.length === 0)
    throw new InputError('The rules are too tight for random designs to be drawn, so test without the tightest.');
  const drawn = averaged(picks.map(trial));
  const trialOf = (sites: number[]): Trial | null => (sites.length === size ? trial(sites) : null);
  const isError = measuresError(settings);
  const ofOtherGoal = { ...settings, ...(isError ? entropyChoiceFor(settings) : errorChoiceFor(settings, size)) };
  const other = trialOf(heuristicSites(dataset, { ...ofOtherGoal, bound: 'auto' }, highs));
  const trials = {
    ...(isError ? { leastError: best, entropy: other } : { leastError: other, entropy: best }),
    pivotedQr: trialOf(pivotedQr(dataset, size, job.rootFixes, feasible)),
    random: drawn,
  };
  const wanted = [...new Set([...required, ...targets, ...(task.given ?? [])])].map((site) => task.labels[site]);
  const lost = wanted.filter((label) => !measured.has(label));
  return {
    survey,
    early: periodOf(early),
    late: periodOf(late),
    best,
    greedy: trial(greedy.sites),
    random: drawn,
    trials,
    ...(task.keepsFrames && survey.details?.grid && { frames: framesOf(rebuilder, design.sites, late) }),
    given: task.given && trial(toOwn(task.given)),
    notes: lost.length > 0 ? [`These sites have too few earlier readings to take part: ${quotedList(lost)}.`] : [],
  };
}

/** Empty if the goal has no design here, as entropy has none beyond the rank. */
function heuristicSites(network: Network, settings: Settings, highs?: Highs): number[] {
  try {
    const { job, greedy } = prepareSearch(network, settings, highs, false);
    return (assemble(job).problem.startingDesign() ?? greedy).sites;
  } catch (error) {
    if (isInputError(error)) return [];
    throw error;
  }
}

/** Everything that is estimated, and the later readings as departures from it. */
function learn(
  { sites, recipe }: ValidationTask,
  early: Readings,
  late: Readings,
  report?: Report,
): { survey: Survey; covariance: Covariance; anomalies: Float64Array[]; isMeasured: boolean[] } {
  const surveyWith = (changes: Recipe): Survey =>
    buildSurvey(early, sites, { ...recipe, gridSpacing: undefined, ...changes }, report);
  const survey = surveyWith({});
  const estimate = estimateOf(early, recipe);
  const departures = new Map(departuresOf(estimate, late).map((series, k) => [estimate.labels[k], series]));
  const series = survey.dataset.labels.map((label) => departures.get(label));
  return {
    survey,
    // A choice by correlation still has to guess in the units of the readings.
    covariance: covarianceOf((recipe.correlation ? surveyWith({ correlation: false }) : survey).dataset),
    anomalies: late.timeline.texts.map((_, t) =>
      new Float64Array(series.length).map((_, site) => series[site]?.[t] ?? NaN),
    ),
    isMeasured: series.map(Boolean),
  };
}

function framesOf(rebuilder: Rebuilder, sites: number[], { timeline }: Readings): Frames {
  const parts: Float32Array<ArrayBuffer>[] = [];
  rebuilder.forEachTime(sites, (actual, guess) => parts.push(new Float32Array(actual), new Float32Array(guess)));
  return { times: timeline.texts, values: new Blob(parts) };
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
