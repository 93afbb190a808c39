import { threadSpawner } from '../../workers/node/spawn';
import { WorkerPool } from '../../workers/pool';
import { type Progress, type Result, SearchRun } from '../../workers/searchRun';
import type { Dataset } from '../data/dataset';
import { headline } from '../problems/entropy/headline';
import type { Settings } from '../problems/entropy/settings';
import { counted, formatCount, formatGap, formatSeconds, percent, rounded } from '../wording';
import { loadSurvey } from './input';
import { field, print } from './output';
import { type ProblemOptions, settingsFrom } from './problem';

const PROGRESS_MS = 1000;

export async function solve(path: string, options: ProblemOptions, workerEntry: URL): Promise<void> {
  const survey = await loadSurvey(path, options);
  const { dataset, placement } = survey;
  const settings = settingsFrom(options, survey);
  const { status, design, bound, nodes, seconds, ...result } = await search(
    dataset,
    settings,
    workerEntry,
    !options.json,
  );

  const { value, sites, explained } = design;
  const coordinates = placement && sites.map((site) => [placement.x[site], placement.y[site]]);
  const gap = bound - value;
  const selected = sites.map((site) => dataset.labels[site]);
  const notes = [...survey.notes, ...result.notes];
  print(
    options.json,
    { status, value, bound, gap, selected, explained, nodes, seconds, ...(coordinates && { coordinates }), notes },
    [
      headline({ status, settings, siteCount: dataset.labels.length, gap, seconds }),
      ...sites.map((site, i) =>
        `  ${selected[i]}  ${placement?.names[site] || (survey.model ? (coordinates?.[i].map((value) => rounded(value, 7)).join(', ') ?? '') : '')}`.trimEnd(),
      ),
      '',
      field('status', status),
      field('log-determinant', value.toFixed(6)),
      field('bound', bound.toFixed(6)),
      field('explains', `${percent(explained)} of the variance at the other sites`),
      field('nodes', formatCount(nodes)),
    ],
  );
}

/** Ctrl-C stops the search, and still gives its best design. */
export async function search(
  dataset: Dataset,
  settings: Settings,
  workerEntry: URL,
  showsProgress: boolean,
): Promise<Result> {
  const pool = new WorkerPool(threadSpawner(workerEntry));
  const run = new SearchRun(pool, dataset, settings);
  const stop = (): void => run.stop();
  const timer = showsProgress ? setInterval(() => console.error(progressLine(run.progress())), PROGRESS_MS) : undefined;
  process.once('SIGINT', stop);
  try {
    return await run.result;
  } finally {
    process.off('SIGINT', stop);
    clearInterval(timer);
    pool.close();
  }
}

function progressLine({ seconds, design, bound, nodes, open }: Progress): string {
  const gap = formatGap(bound - design.value);
  return `${formatSeconds(seconds)}: best ${design.value.toFixed(6)}, gap ${gap}, ${counted(nodes, 'node')}, ${formatCount(open)} open`;
}
