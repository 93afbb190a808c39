// From what the files hold to the sites that the solver chooses among.
import type { Content } from './content';
import { checkedDataset, type Dataset, numberedLabels } from './dataset';
import { DecisionNeeded } from './decision';
import { idleRecipeNotes } from './idleOptions';
import { checkSiteCount } from './limits';
import { type Model, modelSites } from './models/modelledSites';
import { checkOptions } from './optionChecks';
import type { EstimateOptions, ModelName, Recipe } from './options';
import type { RawMatrix } from './rawMatrix';
import { type Estimate, estimateCovariance, type Report } from './readings/estimate';
import type { Readings } from './readings/readings';
import { recentOutages, recordsOf } from './readings/records';
import { type Match, matchSites, type SiteDetails, siteDetailsOf } from './siteDetails';
import { joinSiteTables, withSiteTable } from './tables/joinSites';
import type { SiteTable } from './tables/siteTable';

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
const lastEstimates = new WeakMap<Readings, { key: string; estimate: Estimate }>();

export function estimateOf(readings: Readings, options: EstimateOptions, report?: Report): Estimate {
  const { completeOnly, minCoverage, shrinkage, log, logOffset, detrend, deseason } = options;
  const key = JSON.stringify([completeOnly, minCoverage, shrinkage, log, logOffset, detrend, deseason]);
  const last = lastEstimates.get(readings);
  const estimate = last?.key === key ? last.estimate : estimateCovariance(readings, options, report);
  lastEstimates.set(readings, { key, estimate });
  return estimate;
}

/** Leaves `content` as it is. */
export function buildSurvey(content: Content, sites: SiteTable | null, recipe: Recipe, report?: Report): Survey {
  const survey = surveyOf(content, sites, recipe, report);
  const { dataset } = survey;
  dataset.notes.push(...idleRecipeNotes(recipe, content.kind));
  if (recipe.correlation || (recipe.log && content.kind === 'observations'))
    dataset.scale = recipe.correlation ? 'correlation' : 'log';
  if (content.kind !== 'observations') return survey;
  const history = { outages: recentOutages(content, dataset.labels), records: recordsOf(content, dataset.labels) };
  return { ...survey, dataset: { ...dataset, ...history, unit: content.unit } };
}

function surveyOf(content: Content, sites: SiteTable | null, recipe: Recipe, report?: Report): Survey {
  checkOptions(recipe);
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

  const table = sites ? withSiteTable(content.sites, sites) : content.sites;
  const all = labelsOf(content);
  // Before the estimate, which may take a while.
  const match = table ? matchSites(all, table) : null;
  if (model && !table)
    throw new DecisionNeeded('A model needs the coordinates of the sites.', [], 'give them with --sites');

  const raw =
    content.kind === 'matrix' ? { ...content, entries: content.entries.slice() } : estimated(content, recipe, report);
  report?.('Checking the covariance');
  const dataset = {
    ...checkedDataset(raw, content.kind, model ? { repair: recipe.repair } : recipe),
    hasLabels: all.hasLabels,
  };
  if (!table || !match) return { dataset, details: null, match, model: null };

  const kept = new Set(dataset.labels);
  const details = siteDetailsOf(
    table.space,
    match.sites.filter(({ label }) => kept.has(label ?? '')),
  );
  if (!model)
    return { dataset, details: { ...details, notes: [...match.notes, ...details.notes] }, match, model: null };

  const taken = new Set(all.labels);
  const unmeasured = match.withoutData
    .map((site) => ({ ...site, label: site.label ?? site.name }))
    .filter(({ label }) => label !== '' && !taken.has(label));
  const modelled = modelSites(
    { space: table.space, sites: [...match.sites, ...unmeasured] },
    { dataset, details },
    { ...recipe, model },
  );
  const notes = [...modelled.raw.notes, ...raw.notes.map((note) => `For the fit: ${note}`)];
  return {
    details: modelled.details,
    model: modelled.model,
    dataset: checkedDataset({ ...modelled.raw, notes }, content.kind, recipe),
    match,
  };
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

function estimated(readings: Readings, recipe: Recipe, report?: Report): RawMatrix {
  const { labels, covariance, notes } = estimateOf(readings, recipe, report);
  return {
    entries: covariance.slice(),
    order: labels.length,
    labels,
    notes: [...notes, ...readings.notes],
    placeOf: () => 'the readings',
  };
}

function fromCoordinates(table: SiteTable, recipe: Recipe & { model: ModelName }): Survey {
  checkSiteCount(table.sites.length, 'The file has', 'choose some with --where COLUMN=VALUE');
  const sites = table.sites.map((site, i) => ({ ...site, label: site.label ?? String(i + 1) }));
  const { raw, details, model } = modelSites({ ...table, sites }, null, recipe);
  return {
    dataset: checkedDataset({ ...raw, notes: [...raw.notes, ...table.notes] }, 'sites', recipe),
    details,
    match: null,
    model,
  };
}
