// Each command is one call of the API, and its result printed. Commander's names for the flags are the API's options.
import { writeFileSync } from 'node:fs';
import { bound } from '../api/bound';
import { curve } from '../api/curve';
import { inspect } from '../api/inspect';
import { inverse } from '../api/inverse';
import { merge } from '../api/merge';
import type * as Options from '../api/options';
import { points } from '../api/points';
import { run } from '../api/run';
import { score } from '../api/score';
import { solve, type SolveOutput } from '../api/solve';
import { split } from '../api/split';
import { validate } from '../api/validate';
import { counted } from '../common/wording';
import { fewestSentence } from '../network/worth/fewestSentence';
import { interruptible } from './controls';
import { fileAt, filesIn } from './files';
import { inspectLines } from './lines/inspect';
import { inverseLines, meshLines } from './lines/inverse';
import { field } from './lines/layout';
import { networkLines } from './lines/network';
import { pointsCurveLines, pointsLines } from './lines/points';
import { boundLines, curveLines, scoreLines, validateLines } from './lines/worth';
import { print } from './output';
import { partsIn, savingOnceTo, savingTo } from './studyOnDisk';
import { writing } from './writeWhole';

/** Where the API takes a function, the flag is a path. */
type Flags<Given, Own = object> = Omit<Given, keyof Own> & Own & { json?: boolean };
type Saving = { save?: string };

function textWriterFor(path: string | undefined): ((text: string) => void) | undefined {
  return path === undefined ? undefined : (text) => writing(path, () => writeFileSync(path, text));
}

export async function inspectCommand(
  paths: string[],
  { json, ...options }: Flags<Options.InspectOptions>,
): Promise<void> {
  const { result } = await inspect(filesIn(paths), options);
  print(json, result, inspectLines(result));
}

export async function solveCommand(
  paths: string[],
  { json, save, surface: path, ...options }: Flags<Options.SolveOptions, Saving & { surface?: string }>,
): Promise<void> {
  const surface = textWriterFor(path);
  const writer = save === undefined ? undefined : savingTo(save);
  printSolved(
    json,
    await interruptible(json, (controls) => solve(filesIn(paths), { ...options, ...controls, surface }, writer)),
    save,
  );
}

function printSolved(json: boolean | undefined, { result, solved }: SolveOutput, savedAt: string | undefined): void {
  if (!solved) {
    const [cause, ...notes] = result.notes;
    return print(json, json ? result : { notes }, [cause, field('status', result.status)]);
  }
  const hasWorkLeft = solved.result.open > 0 && ['stopped', 'time-limit'].includes(result.status);
  const advice =
    savedAt === undefined ? 'With --save FILE, a search can go on later.' : `To go on: vantage run ${savedAt}`;
  const fewest = result.fewest ? [fewestSentence(result.fewest, solved.settings, solved.dataset.labels)] : [];
  const reach = result.outOfReach
    ? ['A proof would take long, and seldom finds a better design. To try for one, give a --time-limit.']
    : [];
  print(json, result, [...fewest, ...networkLines(solved), ...(hasWorkLeft ? ['', ...reach, advice] : [])]);
}

export async function boundCommand(paths: string[], { json, ...options }: Flags<Options.BoundOptions>): Promise<void> {
  const output = await bound(filesIn(paths), options);
  print(json, output.result, boundLines(output));
}

export async function curveCommand(paths: string[], { json, ...options }: Flags<Options.CurveOptions>): Promise<void> {
  const output = await curve(filesIn(paths), options);
  print(json, output.result, curveLines(output));
}

export async function scoreCommand(paths: string[], { json, ...options }: Flags<Options.ScoreOptions>): Promise<void> {
  const output = await interruptible(json, (controls) => score(filesIn(paths), { ...options, ...controls }));
  print(json, output.result, scoreLines(output));
}

export async function validateCommand(
  paths: string[],
  { json, ...options }: Flags<Options.ValidateOptions>,
): Promise<void> {
  const { result } = await validate(filesIn(paths), options);
  print(json, result, validateLines(result));
}

export async function inverseCommand({ json, ...options }: Flags<Options.InverseOptions>): Promise<void> {
  const output = await interruptible(json, (controls) => inverse({ ...options, ...controls }));
  print(json, output.result, 'found' in output ? inverseLines(output) : meshLines(output.result));
}

export async function pointsCommand({
  json,
  cbf: path,
  ...options
}: Flags<Options.PointsOptions, { cbf?: string }>): Promise<void> {
  const cbf = textWriterFor(path);
  const output = await interruptible(json, (controls) => points({ ...options, ...controls, cbf }));
  print(json, output.result, 'sets' in output ? pointsLines(output) : pointsCurveLines(output.result));
}

export async function runCommand(
  path: string,
  { json, save = path, ...options }: Flags<Options.RunOptions, { save?: string | false }>,
): Promise<void> {
  const writer = save === false ? undefined : savingTo(save, save === path);
  const output = await interruptible(json, (controls) => run(fileAt(path), { ...options, ...controls }, writer));
  if ('solved' in output) printSolved(json, output, save === false ? undefined : save);
  else print(json, output.result, 'sets' in output ? pointsLines(output) : inverseLines(output));
}

export async function splitCommand(
  path: string,
  { json, out, ...options }: Flags<Options.SplitOptions, { out: string }>,
): Promise<void> {
  const { result } = await interruptible(json, (controls) =>
    split(fileAt(path), { ...options, ...controls }, () => partsIn(out)),
  );
  const parts = `${counted(result.parts.length, 'part')} in ${out}`;
  print(json, result, [
    result.open > 0
      ? `${counted(result.open, 'open node')} went into ${parts}.`
      : `The search is finished already, so the ${parts} hold no work.`,
    'Give each to vantage run, and then all to vantage merge.',
  ]);
}

export async function mergeCommand(paths: string[], { json, save }: Flags<object, Saving>): Promise<void> {
  const writer = save === undefined ? undefined : savingOnceTo(save);
  const { result, solved } = await merge(filesIn(paths), {}, writer);
  const isWhole = result.missing.length + result.unfinished.length === 0;
  print(json, result, [
    isWhole ? `Joined ${counted(result.parts, 'part')}, all finished.` : 'This is no proof: see the last note.',
    ...networkLines(solved),
  ]);
}
