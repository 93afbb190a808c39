import { InputError } from '../common/inputError';
import type { Result } from '../network/result';
import { Infeasible } from '../network/rules/conflict';
import { type RunOptions, runSearch, searchWithoutRules } from '../network/searchRun';
import type { Settings } from '../network/settings';
import type { Spec } from '../network/spec';
import { fewestSites } from '../network/worth/fewestSites';
import { type DesignResult, networkJson, type SolvedNetwork } from '../study/exports/networkJson';
import type { StudyOf } from '../study/study';
import { checkKinds, CONTROL_KINDS, either, FILE, FUNCTION, NUMBER, oneOf } from './optionKinds';
import type { SolveOptions } from './options';
import { type LoadedSurvey, loadSurvey, type AnyInput } from './read';
import { PROBLEM_KINDS, SEARCH_KINDS, settingsOf, specFrom } from './spec';
import { givesNetwork, type OpenWriter, writerOf } from './studies';
import { searchControls, withPool } from './work';

type Always = 'status' | 'value' | 'bound' | 'gap' | 'selected' | 'nodes' | 'seconds' | 'conflict' | 'notes';

/** No design keeps the rules. */
export interface InfeasibleResult extends Partial<Record<Exclude<keyof DesignResult, Always>, undefined>> {
  status: 'infeasible';
  value: null;
  bound: null;
  gap: null;
  selected: string[];
  nodes: number;
  seconds: number;
  /** The names of a few rules that cannot all be kept. */
  conflict: string[];
  notes: string[];
}

export type SolveResult = DesignResult | InfeasibleResult;

export type SolveOutput =
  { result: DesignResult; solved: SolvedNetwork & LoadedSurvey } | { result: InfeasibleResult; solved: null };

const KINDS = {
  ...PROBLEM_KINDS,
  ...SEARCH_KINDS,
  ...CONTROL_KINDS,
  size: either(NUMBER, oneOf(['any'])),
  maxError: NUMBER,
  best: NUMBER,
  save: FUNCTION,
  resume: FILE,
};

export async function solve(input: AnyInput, options: SolveOptions, open?: OpenWriter): Promise<SolveOutput> {
  checkKinds('solve', options, KINDS);
  const { size, maxError, signal } = options;
  if ((size === undefined) === (maxError === undefined))
    throw new InputError(
      size === undefined
        ? 'solve needs --size, or --max-error in its place.'
        : '--size and --max-error cannot be used together.',
    );
  const survey = await loadSurvey(input, options);
  const spec = await specFrom({ ...options, size: size ?? 1 }, survey);
  if (maxError === undefined) return solveSpec(survey, spec, options, open);

  const settings = settingsOf(spec, survey);
  const fewest = await withPool((pool) => fewestSites(pool, survey.dataset, settings, maxError, signal)).catch(
    (error: unknown) => {
      // The search below reports that as a status.
      if (error instanceof Infeasible) return null;
      throw error;
    },
  );
  const output = await solveSpec(
    survey,
    { ...spec, size: fewest?.size ?? Math.max(1, spec.required.length) },
    options,
    open,
  );
  if (output.solved && fewest) {
    const { value } = output.result;
    output.result.fewest = { ...fewest, error: value, reached: value <= maxError };
  }
  return output;
}

async function solveSpec(
  survey: LoadedSurvey,
  spec: Spec,
  options: SolveOptions,
  open?: OpenWriter,
): Promise<SolveOutput> {
  const [settings, controls] = [settingsOf(spec, survey), searchControls(options, survey.dataset.labels)];
  const openWriter = open ?? writerOf(options);
  if (!openWriter) return solveNetwork(survey, settings, controls);

  const files = survey.studyFiles();
  const study: StudyOf<'network'> = {
    workspace: 'network',
    name: files.main.name.replace(/(?<=.)\.[^.]*$/, ''),
    files,
    setup: { ...spec, ownDesign: [], draw: null },
    result: null,
  };
  const writer = await openWriter(study);
  const { earlier } = writer;
  const saved = earlier?.workspace === 'network' ? earlier.result?.search : undefined;
  return solveNetwork(survey, settings, {
    ...controls,
    saved,
    isOfOtherData: earlier && saved ? !(await givesNetwork(earlier.files, files, survey.dataset)) : false,
    onSave: (search) => writer.write({ setup: spec, test: null, search }, true),
  });
}

/** One search, and then the one that says what its rules cost. */
export function solveNetwork(survey: LoadedSurvey, settings: Settings, options: RunOptions): Promise<SolveOutput> {
  const start = performance.now();
  const secondsSpent = (): number => (performance.now() - start) / 1000;
  return withPool(async (pool) => {
    let result: Result;
    try {
      result = await runSearch(pool, survey.dataset, settings, { ...options, comparesError: true });
    } catch (error) {
      if (!(error instanceof Infeasible)) throw error;
      const nothing = { value: null, bound: null, gap: null, selected: [], nodes: 0, seconds: secondsSpent() };
      const notes = [error.message, ...survey.notes];
      return { result: { status: 'infeasible', ...nothing, conflict: error.conflict, notes }, solved: null };
    }

    const { part } = options.saved ?? {};
    const needsCost = settings.rules.length > 0 && result.status !== 'stopped' && !part;
    const free = needsCost
      ? await searchWithoutRules(pool, survey.dataset, settings, secondsSpent(), options.signal)
      : null;
    const solved = { ...survey, settings, result, free };
    const ofPart = part && { part: { number: part.number, of: part.bounds.length, finished: result.open === 0 } };
    return { result: { ...networkJson(solved), ...ofPart }, solved };
  });
}
