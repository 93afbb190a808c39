import { threadSpawner } from '../../workers/node/spawn';
import { WorkerPool } from '../../workers/pool';
import { type Trial, validate } from '../network/worth/heldOut';
import { counted, percent, rounded } from '../common/wording';
import { withErrorSource, loadSurvey, sitesByLabel } from './input';
import { columns, print } from './output';
import { type ProblemOptions, settingsFrom } from './problem';

export type ValidateOptions = ProblemOptions & { heldOut: number; design?: string[] };

export async function validateCommand(path: string, options: ValidateOptions, workerEntry: URL): Promise<void> {
  const survey = await loadSurvey(path, options);
  const { content, sites, dataset } = survey;
  const { labels } = dataset;
  const given = options.design ? sitesByLabel('--design', options.design, dataset) : null;
  const task = {
    content,
    sites,
    recipe: options,
    labels,
    settings: await settingsFrom(options, survey),
    heldOut: options.heldOut,
    given,
  };
  const pool = new WorkerPool(threadSpawner(workerEntry));
  const {
    survey: earlier,
    early,
    late,
    notes,
    ...trials
  } = await withErrorSource(path, () => validate(task, pool)).finally(() => pool.close());

  const tested = earlier.dataset;
  const named = Object.entries<Trial | null>(trials).flatMap(([name, trial]) => (trial ? [{ name, ...trial }] : []));
  const designs = Object.fromEntries(
    named.map(({ name, sites: chosen, overall, ...rest }) => [
      name,
      { selected: chosen.map((site) => tested.labels[site]), error: overall, ...rest },
    ]),
  );
  print(options.json, { early, late, labels: tested.labels, designs, notes: [...tested.notes, ...notes] }, [
    `Chosen on ${counted(early.times, 'time')} up to ${early.last}, and tested on ${late.times} from ${late.first}.`,
    ...columns([
      ['design', 'error', 'without sensors', 'sensors reading'],
      ...named.map((trial) => [
        trial.name,
        rounded(trial.overall, 4),
        rounded(trial.withoutSensors, 4),
        percent(trial.availability),
      ]),
    ]),
  ]);
}
