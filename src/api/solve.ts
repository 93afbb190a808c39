import { InputError } from '../common/inputError';
import { counted } from '../common/wording';
import { flagOf } from '../data/options';
import { additionsOf } from '../network/extension';
import type { Result } from '../network/result';
import { Infeasible } from '../network/rules/conflict';
import { type RunOptions, runSearch, searchWithoutRules } from '../network/searchRun';
import type { Settings } from '../network/settings';
import type { Spec } from '../network/spec';
import { fewestSites } from '../network/worth/fewestSites';
import { type DesignResult, networkJson, type SolvedNetwork } from '../study/exports/networkJson';
import { surfaceCsv } from '../study/exports/surfaceCsv';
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
  ...{ add: NUMBER, surface: FUNCTION },
  maxError: NUMBER,
  best: NUMBER,
  save: FUNCTION,
  resume: FILE,
};

export async function solve(input: AnyInput, options: SolveOptions, open?: OpenWriter): Promise<SolveOutput> {
  checkKinds('solve', options, KINDS);
  const { size, add, maxError, signal } = options;
  const [asked, other] = (['size', 'add', 'maxError'] as const)
    .filter((name) => options[name] !== undefined)
    .map(flagOf) as string[] & [string?, string?];
  if (!asked) throw new InputError('solve needs --size, or --max-error or --add in its place.');
  if (other) throw new InputError(`${asked} and ${other} cannot be used together.`);
  if (add !== undefined && !(Number.isInteger(add) && add >= 1))
    throw new InputError(`The number of sites to add must be a whole number of at least 1, not ${add}.`);
  const survey = await loadSurvey(input, options);
  const { extension, labels } = survey.dataset;
  if (extension && size !== undefined)
    throw new InputError(
      'A boundary or a list of candidates is for new sites, so give their number with --add in place of --size.',
    );
  if (extension && add !== undefined && add > labels.length)
    throw new InputError(
      `There ${labels.length > 1 ? 'are' : 'is'} only ${counted(labels.length, 'candidate')}, so ${add} cannot be added.`,
    );
  if (options.surface && !extension) throw new InputError('--surface is the error over a region, and needs --add.');
  const spec = await specFrom({ ...options, size: size ?? add ?? 1 }, survey);
  // On a field, the cells that are required are the ones that exist.
  if (add !== undefined && !extension) spec.size += spec.required.length;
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
  const output = await solveAndSave(survey, spec, options, open);
  const [{ dataset, details }, { surface }] = [survey, options];
  const additions = surface && output.solved && additionsOf(dataset, output.solved.result.design.sites);
  if (additions && dataset.extension && details) await surface(surfaceCsv(dataset.extension, additions, details.space));
  return output;
}

async function solveAndSave(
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
