// From what the files hold to the sites that the solver chooses among.
import { InputError } from '../common/inputError';
import { quotedList } from '../common/wording';
import { loadLand } from './boundaries/atlas';
import type { Content } from './content';
import { checkedDataset, type Dataset, type DenseDataset, isDense, numberedLabels } from './dataset';
import { DecisionNeeded } from './decision';
import { extendedSurvey } from './extension/extendedSurvey';
import type { LabelledSite } from './extension/stations';
import { factorDataset } from './factorDataset';
import { idleRecipeNotes } from './idleOptions';
import { checkSiteCount, MAX_FACTOR_TIMES, MAX_SITES } from './limits';
import { type Model, modelSites } from './models/modelledSites';
import { checkOptions } from './optionChecks';
import type { Boundary, ModelName, Recipe, Space } from './options';
import { departuresOf, type Estimate, estimateCovariance, type Report } from './readings/estimate';
import { estimateFactor, type FactorEstimate } from './readings/factorEstimate';
import type { Readings } from './readings/readings';
import { recentOutages, recordsOf } from './readings/records';
import { type Match, matchSites, type SiteDetails, siteDetailsOf } from './siteDetails';
import { joinSiteTables, withSiteTable } from './tables/joinSites';
import type { Site, SiteTable } from './tables/siteTable';

export interface Survey {
  dataset: Dataset;
  /** Null without coordinates. */
  details: SiteDetails | null;
  /** Null unless a table of sites was matched to data. */
  match: Match | null;
  /** Null unless the covariance comes from distances. */
  model: Model | null;
}

/** Trying one model after another should not fill the gaps each time. */
const lastEstimates = new WeakMap<Readings, { key: string; estimate: Estimate | FactorEstimate }>();
/** Up to so many cells, a field gets a whole matrix, with its stronger bounds. */
const MAX_DENSE_CELLS = 600;

export function gridOf(content: Content): SiteTable | null {
  return content.kind === 'observations' && content.sites?.grid ? content.sites : null;
}

function needsFactor(readings: Readings, { model }: Recipe): boolean {
  const [n, times] = [readings.labels.length, readings.timeline.texts.length];
  if (model) checkSiteCount(n, 'A model would have');
  return (
    n > MAX_SITES ||
    (!model && gridOf(readings) !== null && n > Math.max(MAX_DENSE_CELLS, times) && times <= MAX_FACTOR_TIMES)
  );
}

function areasIn({ sites: table }: Readings, stations: number[]): Float64Array | undefined {
  return table?.grid ? Float64Array.from(stations, (station) => table.sites[station].area ?? 0) : undefined;
}

export function estimateOf(readings: Readings, options: Recipe, report?: Report): Estimate | FactorEstimate {
  const isFactor = needsFactor(readings, options);
  const { completeOnly, minCoverage, shrinkage, log, logOffset, detrend, deseason } = options;
  const key = JSON.stringify([completeOnly, minCoverage, shrinkage, log, logOffset, detrend, deseason, isFactor]);
  const last = lastEstimates.get(readings);
  const estimate =
    last?.key === key
      ? last.estimate
      : isFactor
        ? estimateFactor(readings, options, (stations) => areasIn(readings, stations), report)
        : estimateCovariance(readings, options, report);
  lastEstimates.set(readings, { key, estimate });
  return estimate;
}

/** `buildSurvey`, once the outlines that the recipe needs are there. */
export async function loadAndBuildSurvey(
  content: Content,
  sites: SiteTable | null,
  recipe: Recipe,
  report?: Report,
): Promise<Survey> {
  return buildSurvey(content, sites, recipe, report, recipe.extend && recipe.landOnly ? await loadLand() : null);
}

/** Leaves `content` as it is. */
export function buildSurvey(
  content: Content,
  sites: SiteTable | null,
  recipe: Recipe,
  report?: Report,
  land: Boundary | null = null,
): Survey {
  checkOptions(recipe);
  const survey = recipe.extend
    ? extended(content, sites, recipe, land, report)
    : surveyOf(content, sites, recipe, report);
  const { dataset } = survey;
  dataset.notes.push(...idleRecipeNotes(recipe, content.kind, gridOf(content) !== null));
  if (recipe.correlation || (recipe.log && content.kind === 'observations'))
    dataset.scale = recipe.correlation ? 'correlation' : 'log';
  if (content.kind !== 'observations') return survey;
  if (content.sites?.grid && survey.details && !survey.model?.gridCount && !survey.model?.targetCount) {
    const stationOf = new Map(content.labels.map((label, station) => [label, station]));
    dataset.areas = areasIn(
      content,
      dataset.labels.map((label) => stationOf.get(label) ?? 0),
    );
    dataset.notes.push("Each cell's error counts by its area.");
    survey.details.grid = content.sites.grid;
  }
  if (recipe.extend || !isDense(dataset)) return { ...survey, dataset: { ...dataset, unit: content.unit } };
  const history = { outages: recentOutages(content, dataset.labels), records: recordsOf(content, dataset.labels) };
  return { ...survey, dataset: { ...dataset, ...history, unit: content.unit } };
}

function surveyOf(content: Content, sites: SiteTable | null, recipe: Recipe, report?: Report): Survey {
  const { model } = recipe;
  if (
    !model &&
    (content.kind === 'sites' || recipe.gridSpacing !== undefined || recipe.targetPoints || recipe.targetRegion)
  ) {
    const fault = content.kind === 'sites' ? 'This file holds only coordinates' : 'New places have no readings';
    const hint = `${content.kind === 'sites' ? 'pass it with --sites beside a matrix or readings, or ' : ''}name a --model`;
    throw new DecisionNeeded(
      `${fault}, so a model must give the covariance.`,
      [{ label: 'Use a model', options: { model: 'exponential' } }],
      hint,
    );
  }
  if (content.kind === 'sites')
    return fromCoordinates(allSites(content, sites), { ...recipe, model: model as ModelName });

  if (sites && gridOf(content))
    throw new InputError('The cells of a field have their own coordinates, so it takes no table of sites.');
  const table = sites ? withSiteTable(content.sites, sites) : content.sites;
  const all = labelsOf(content);
  // Before the estimate, which may take a while.
  const match = table ? matchSites(all, table) : null;
  if (model && !table)
    throw new DecisionNeeded('A model needs the coordinates of the sites.', [], 'give them with --sites');

  const { dataset: checked, notes: ofData } = datasetOf(content, recipe, report);
  const dataset = { ...checked, hasLabels: all.hasLabels };
  if (!table || !match) return { dataset, details: null, match, model: null };

  const kept = new Set(dataset.labels);
  const details = siteDetailsOf(
    table.space,
    match.sites.filter(({ label }) => kept.has(label ?? '')),
  );
  if (!model || !isDense(dataset))
    return { dataset, details: { ...details, notes: [...match.notes, ...details.notes] }, match, model: null };

  const modelled = modelSites(
    { space: table.space, sites: [...match.sites, ...unmeasuredSites(match)] },
    { dataset, details },
    { ...recipe, model },
  );
  const notes = [...modelled.raw.notes, ...ofData.map((note) => `For the fit: ${note}`)];
  return {
    details: modelled.details,
    model: modelled.model,
    dataset: checkedDataset({ ...modelled.raw, notes }, content.kind, recipe),
    match,
  };
}

function unmeasuredSites({ sites, withoutData }: Match): LabelledSite[] {
  const taken = new Set(sites.map(({ label }) => label));
  return withoutData
    .map((site) => ({ ...site, label: site.label ?? site.name }))
    .filter(({ label }) => label !== '' && !taken.has(label));
}

function withLabels(sites: Site[]): LabelledSite[] {
  return sites.map((site, i) => ({ ...site, label: site.label ?? String(i + 1) }));
}

function extended(
  content: Content,
  sites: SiteTable | null,
  recipe: Recipe,
  land: Boundary | null,
  report?: Report,
): Survey {
  if (land && (content.kind === 'sites' ? content : (sites ?? content.sites))?.space === 'plane')
    throw new InputError(
      'Land is known only on the globe, and these sites have plane coordinates.',
      'do without --land-only',
    );
  if (content.kind === 'sites') {
    const { space, sites: listed, notes } = allSites(content, sites);
    const network = { space, measured: [], others: withLabels(listed), readings: null, fitted: null };
    const survey = extendedSurvey(network, recipe, land);
    survey.dataset.notes.push(...notes);
    return { ...survey, match: null };
  }

  if (content.kind === 'observations')
    checkSiteCount(
      content.labels.length,
      'A model would have',
      'give the readings of the stations in and around the region',
    );
  if (!sites && !content.sites)
    throw new DecisionNeeded('New sites need the coordinates of the existing ones.', [], 'give them with --sites');
  const { completeOnly, minCoverage, shrinkage, log, logOffset, detrend, deseason, repair } = recipe;
  const plain = { completeOnly, minCoverage, shrinkage, log, logOffset, detrend, deseason, repair };
  const { dataset, details, match } = surveyOf(content, sites, plain, report) as {
    dataset: DenseDataset;
    details: SiteDetails;
    match: Match;
  };
  report?.('Testing the models');
  const readings = content.kind === 'observations' ? content : null;
  const network = {
    ...{ space: details.space as Space, measured: withLabels(match.sites), others: unmeasuredSites(match), readings },
    fitted: { dataset, details, departures: readings && departuresOf(estimateOf(readings, plain), readings) },
  };
  const survey = extendedSurvey(network, recipe, land);
  if (match.withoutCoordinates.length > 0)
    survey.dataset.notes.push(`Left out for lack of coordinates: ${quotedList(match.withoutCoordinates)}.`);
  survey.dataset.notes.push(...dataset.notes.map((note) => `For the fit: ${note}`));
  return { ...survey, dataset: { ...survey.dataset, kind: content.kind }, match };
}

type Data = Exclude<Content, SiteTable>;

function labelsOf(data: Data): Pick<Dataset, 'labels' | 'hasLabels'> {
  return data.kind === 'matrix'
    ? { labels: data.labels ?? numberedLabels(data.order), hasLabels: data.labels !== null }
    : data;
}

/** Throws if the table does not fit the data. */
export function matchContent(data: Data, table: SiteTable): Match {
  return matchSites(labelsOf(data), withSiteTable(data.sites, table));
}

/** A second table of sites, such as the existing ones beside the candidates, adds to the first. */
export function allSites(content: SiteTable, sites: SiteTable | null): SiteTable {
  const tables = sites && [
    { name: 'the first table', table: content },
    { name: 'the second', table: sites },
  ];
  return tables ? joinSiteTables(tables) : content;
}

/** `notes` are those from before the check. A model takes the noise and the scale itself. */
function datasetOf(data: Data, recipe: Recipe, report?: Report): { dataset: Dataset; notes: string[] } {
  const options = recipe.model ? { repair: recipe.repair } : recipe;
  if (data.kind === 'matrix') {
    report?.('Checking the covariance');
    return {
      dataset: checkedDataset({ ...data, entries: data.entries.slice() }, data.kind, options),
      notes: data.notes,
    };
  }
  const { labels, covariance, notes: own } = estimateOf(data, recipe, report);
  const notes = [...own, ...data.notes];
  if (!(covariance instanceof Float64Array))
    return { dataset: factorDataset(covariance, labels, notes, options), notes };
  report?.('Checking the covariance');
  const raw = { entries: covariance.slice(), order: labels.length, labels, notes, placeOf: () => 'the readings' };
  return { dataset: checkedDataset(raw, data.kind, options), notes };
}

function fromCoordinates(table: SiteTable, recipe: Recipe & { model: ModelName }): Survey {
  checkSiteCount(table.sites.length, 'The file has', 'choose some with --where COLUMN=VALUE');
  const sites = withLabels(table.sites);
  const { raw, details, model } = modelSites({ ...table, sites }, null, recipe);
  return {
    dataset: checkedDataset({ ...raw, notes: [...raw.notes, ...table.notes] }, 'sites', recipe),
    details,
    match: null,
    model,
  };
}
