import type { Status } from '../network/result';
import { runSearch } from '../network/searchRun';
import { type Settings, sitesNamed } from '../network/settings';
import { SIDE_SEARCH_SECONDS } from '../network/spec';
import { comparisonSentence, scoreDesign } from '../network/worth/score';
import { checkKinds, CONTROL_KINDS, LIST, required } from './optionKinds';
import type { ScoreOptions } from './options';
import { loadSurvey, type AnyInput } from './read';
import { knownLabels, SEARCH_KINDS, settingsFrom } from './spec';
import { searchControls, withPool } from './work';

export interface ScoreResult {
  /** Of the given design. */
  value: number;
  explained: number;
  /** The best design of the same size that was found. */
  best: { status: Status; value: number; bound: number; explained: number; selected: string[] };
  /** For each site: the fall in value and the explained share without it, and the site that does best in its place. */
  losses: { site: string; cost: number; explained: number; standIn: string | null; standInCost: number | null }[];
  notes: string[];
}

export interface ScoreOutput {
  result: ScoreResult;
  settings: Settings;
  sentence: string;
}

export async function score(input: AnyInput, options: ScoreOptions): Promise<ScoreOutput> {
  checkKinds('score', options, { ...SEARCH_KINDS, ...CONTROL_KINDS, design: required(LIST) });
  const survey = await loadSurvey(input, options);
  const { dataset } = survey;
  const { labels } = dataset;
  const sites = sitesNamed(knownLabels('--design', options.design, labels), labels);
  const { timeLimit = SIDE_SEARCH_SECONDS } = options;
  const settings = await settingsFrom({ ...options, timeLimit, size: sites.length }, survey);
  const own = scoreDesign(dataset, sites, settings);
  const { status, design, bound, notes } = await withPool((pool) =>
    runSearch(pool, dataset, settings, searchControls(options, labels)),
  );

  const selected = design.sites.map((site) => labels[site]);
  const result: ScoreResult = {
    value: own.design.value,
    explained: own.design.explained,
    best: { status, value: design.value, bound, explained: design.explained, selected },
    losses: own.losses.map(({ site, standIn, ...loss }) => ({
      site: labels[site],
      ...loss,
      standIn: standIn && labels[standIn.site],
      standInCost: standIn && standIn.cost,
    })),
    notes: [...survey.notes, ...notes],
  };
  return { result, settings, sentence: comparisonSentence(own.design, design, status, settings) };
}
