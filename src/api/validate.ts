import { defaultHeldOut } from '../data/readings/holdOut';
import type { Status } from '../network/result';
import { sitesNamed } from '../network/settings';
import { SIDE_SEARCH_SECONDS } from '../network/spec';
import { type Trial, validate as testOnLaterReadings } from '../network/worth/heldOut';
import type { MethodName } from '../network/worth/methods';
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
  /** Over all folds, where `designs` is of the latest. A method that has found no design is left out. */
  methods: Partial<
    Record<MethodName, Pick<TestedDesign, 'error' | 'withoutSensors' | 'availability'> & { byFold: number[] }>
  >;
  notes: string[];
}

const KINDS = {
  ...SEARCH_KINDS,
  ...CONTROL_KINDS,
  size: required(NUMBER),
  heldOut: NUMBER,
  folds: NUMBER,
  design: LIST,
};

export async function validate(input: AnyInput, options: ValidateOptions): Promise<{ result: ValidateResult }> {
  checkKinds('validate', options, KINDS);
  const { design, folds = 1, heldOut = defaultHeldOut(folds), timeLimit = SIDE_SEARCH_SECONDS, signal } = options;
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
    folds,
  };
  const { survey, early, late, best, greedy, random, given, methods, notes } = await withPool((pool) =>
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
  const compared = Object.fromEntries(
    methods.map(({ method, overall, ...rest }) => [method, { error: overall, ...rest }]),
  );
  return {
    result: { early, late, labels: tested.labels, designs, methods: compared, notes: [...tested.notes, ...notes] },
  };
}
