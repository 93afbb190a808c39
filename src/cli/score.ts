import { comparisonSentence, scoreDesign } from '../network/worth/score';
import { inNats } from '../network/settings';
import { percent } from '../common/wording';
import { loadSurvey, sitesByLabel } from './input';
import { columns, field, print } from './output';
import { type ProblemOptions, settingsFrom } from './problem';
import { search } from './search';

export type ScoreOptions = Omit<ProblemOptions, 'size'> & { design: string[] };

export async function score(path: string, options: ScoreOptions, workerEntry: URL): Promise<void> {
  const survey = await loadSurvey(path, options);
  const { dataset } = survey;
  const { labels } = dataset;
  const sites = sitesByLabel('--design', options.design, dataset);
  const settings = await settingsFrom({ ...options, size: sites.length }, survey);
  const { design, losses } = scoreDesign(dataset, sites, settings);
  const result = await search(dataset, settings, workerEntry, { showsProgress: !options.json });

  const { value, explained } = design;
  const best = {
    status: result.status,
    value: result.design.value,
    bound: result.bound,
    explained: result.design.explained,
    selected: result.design.sites.map((site) => labels[site]),
  };
  const named = losses.map(({ site, standIn, ...loss }) => ({
    site: labels[site],
    ...loss,
    standIn: standIn && labels[standIn.site],
    standInCost: standIn && standIn.cost,
  }));
  print(options.json, { value, explained, best, losses: named, notes: [...survey.notes, ...result.notes] }, [
    comparisonSentence(design, result.design, result.status, settings),
    field('yours', `${value.toFixed(6)}, explains ${percent(explained)}`),
    field('best', `${best.value.toFixed(6)}, explains ${percent(best.explained)}`),
    field('bound', best.bound.toFixed(6)),
    '',
    ...columns([
      ['site', 'explained without it', 'stand-in', 'nats lost by the swap'],
      ...named.map((loss) => [
        loss.site,
        percent(loss.explained),
        loss.standIn ?? 'none',
        loss.standInCost === null ? '' : inNats(loss.standInCost).toFixed(4),
      ]),
    ]),
  ]);
}
