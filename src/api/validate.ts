import { DEFAULT_HELD_OUT } from '../data/readings/holdOut';
import type { Status } from '../network/result';
import { sitesNamed } from '../network/settings';
import { SIDE_SEARCH_SECONDS } from '../network/spec';
import { type Trial, validate as testOnLaterReadings } from '../network/worth/heldOut';
import { withErrorSource } from './files';
import { checkKinds, CONTROL_KINDS, LIST, NUMBER, required } from './optionKinds';
import type { ValidateOptions } from './options';
import { loadSurvey, type AnyInput } from './read';
import { knownLabels, SEARCH_KINDS, settingsFrom } from './spec';
import { reporter, withPool } from './work';

/** Errors are root mean squares, in the units of the readings. */
export interface TestedDesign {
  selected: string[];
  error: number;
  /** The error of a guess that uses no sensor. */
  withoutSensors: number;
  /** The share of the chosen stations' later readings that exist. */
  availability: number;
  /** In the order of `labels`. Null for a station that is chosen, or has no later reading. */
  byStation: (number | null)[];
}

export interface ValidateResult {
  /** The times on which the sites were chosen, and those on which they were tested. */
  early: { times: number; first: string; last: string };
  late: { times: number; first: string; last: string };
  labels: string[];
  designs: {
    best: TestedDesign & { status: Status };
    greedy: TestedDesign;
    /** Over many draws, with the error of each. */
    random: TestedDesign & { draws: number[] };
    given?: TestedDesign;
  };
  notes: string[];
}

const KINDS = { ...SEARCH_KINDS, ...CONTROL_KINDS, size: required(NUMBER), heldOut: NUMBER, design: LIST };

export async function validate(input: AnyInput, options: ValidateOptions): Promise<{ result: ValidateResult }> {
  checkKinds('validate', options, KINDS);
  const { design, heldOut = DEFAULT_HELD_OUT, timeLimit = SIDE_SEARCH_SECONDS, signal } = options;
  const loaded = await loadSurvey(input, options);
  const { labels } = loaded.dataset;
  const task = {
    content: loaded.content,
    sites: loaded.sites?.table ?? null,
    recipe: loaded.options,
    labels,
    given: design === undefined ? null : sitesNamed(knownLabels('--design', design, labels), labels),
    settings: await settingsFrom({ ...options, timeLimit }, loaded),
    heldOut,
  };
  const { survey, early, late, best, greedy, random, given, notes } = await withPool((pool) =>
    withErrorSource(loaded.name, () => testOnLaterReadings(task, pool, reporter(options), signal)),
  );

  const tested = survey.dataset;
  const named = <T extends Trial>({
    sites,
    overall,
    ...rest
  }: T): Omit<T, 'sites' | 'overall'> & Pick<TestedDesign, 'selected' | 'error'> => ({
    selected: sites.map((site) => tested.labels[site]),
    error: overall,
    ...rest,
  });
  const designs = {
    best: named(best),
    greedy: named(greedy),
    random: named(random),
    ...(given && { given: named(given) }),
  };
  return { result: { early, late, labels: tested.labels, designs, notes: [...tested.notes, ...notes] } };
}
