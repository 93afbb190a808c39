// From the flags of `vantage inverse` to a problem.
import { type Command, Option } from 'commander';
import { matchFiles } from '../data/inverse/matchFiles';
import { MODEL_READERS, type ModelFiles, type ModelRole } from '../data/inverse/modelFiles';
import type { ReadOptions } from '../data/options';
import { InputError } from '../common/inputError';
import { CRITERIA } from '../optimize/designCriterion';
import { parseGrid } from '../inverse/grid';
import { parsePlaces } from '../inverse/placeList';
import { DEFAULTS, GRID_MODELS, type GridModel, type Model, type Problem } from '../inverse/problem';
import { validateProblem } from '../inverse/validate';
import { listItems } from '../data/siteList';
import { addReadFlags } from './dataFlags';
import { choice, number, repeatable } from './flagValues';
import { withErrorSource, bytesOf } from './input';

/** The flag of each file. With "-variable" after it, it picks an array from that file. */
const FILE_FLAGS = { forward: 'forward', places: 'sites', noise: 'noise', prior: 'prior' } as const;
type FileFlag = (typeof FILE_FLAGS)[ModelRole];

export interface InverseFlags
  extends
    Pick<Problem, 'criterion' | 'sigma'>,
    Pick<ReadOptions, 'sheet' | 'encoding' | 'decimal'>,
    Partial<Record<FileFlag | `${FileFlag}Variable` | 'grid' | 'fieldGrid' | 'dimensions', string>>,
    Partial<Record<'depth' | 'width' | 'share' | 'size', number>> {
  model?: GridModel['kind'];
  require?: string[];
  forbid?: string[];
  repair?: boolean;
}

export function addInverseFlags(command: Command): Command {
  const own = (flags: string, help: string): Option =>
    new Option(flags, help).conflicts(['grid', 'model', 'depth', 'width']);
  command
    .addOption(
      choice('--criterion <name>', 'A: least variance; D: most information', CRITERIA).default(DEFAULTS.criterion),
    )
    .option('--sigma <ratio>', 'the variance of the noise over that of the prior', number, DEFAULTS.sigma)
    .option('--share <share>', `of the places, that get a sensor (default: ${DEFAULTS.share})`, number)
    .addOption(
      new Option('--size <count>', 'the number of sensors, required ones included')
        .argParser(number)
        .conflicts('share'),
    )
    .option('--require <places>', 'labels, or numbers from 1 and ranges such as 5-20, separated by commas', repeatable)
    .option('--forbid <places>', 'as --require', repeatable)
    .optionsGroup('A model on a grid:')
    .addOption(choice('--model <name>', 'gravity (default), or a Gaussian blur', GRID_MODELS))
    .option('--grid <cells>', `along each side, such as 40 or 60x20 or 12x12x6 (default: ${DEFAULTS.grid})`)
    .addOption(choice('--dimensions <count>', 'of a grid given as one number (default: 2)', ['1', '2', '3']))
    .option('--field-grid <cells>', 'the grid of the unknowns (default: as --grid)')
    .option('--depth <length>', `of the mass; the longest side is 1 (default: ${DEFAULTS.depth})`, number)
    .option('--width <length>', `the standard deviation of the blur (default: ${DEFAULTS.width})`, number)
    .optionsGroup('Your own model:')
    .addOption(own('--forward <file>', 'F, with a row for each place and a column for each unknown'))
    .addOption(own('--sites <file>', 'x, y and z of each place, and perhaps its noise and status'))
    .addOption(own('--noise <file>', 'the standard deviation of the error at each place'))
    .addOption(own('--prior <file>', 'the covariance of the unknowns'));
  for (const flag of Object.values(FILE_FLAGS)) command.option(`--${flag}-variable <name>`, `the array of --${flag}`);
  return addReadFlags(command).option('--repair', 'repair an indefinite prior');
}

export async function problemFrom(flags: InverseFlags): Promise<{ problem: Problem; notes: string[] }> {
  const { criterion, sigma, size, share = DEFAULTS.share } = flags;
  const { model, notes, ...byStatus } = await modelFrom(flags);
  const free: Problem = {
    model,
    criterion,
    sigma,
    amount: size === undefined ? { share } : { size },
    required: [],
    forbidden: [],
  };
  validateProblem(free);
  const listed = (flag: 'require' | 'forbid'): Promise<number[]> =>
    withErrorSource(`--${flag}`, () =>
      parsePlaces(listItems(flags[flag] ?? [], model.kind === 'matrix' ? model.labels : []), model),
    );
  const [required, forbidden] = [await listed('require'), await listed('forbid')];
  // A flag overrules a place's status.
  const isOpen = (place: number): boolean => !required.includes(place) && !forbidden.includes(place);
  const rules = {
    required: [...required, ...byStatus.required.filter(isOpen)],
    forbidden: [...forbidden, ...byStatus.forbidden.filter(isOpen)],
  };
  return { problem: { ...free, ...rules }, notes };
}

async function modelFrom(
  flags: InverseFlags,
): Promise<{ model: Model; notes: string[] } & Pick<Problem, 'required' | 'forbidden'>> {
  const { model: kind = flags.width === undefined ? 'gravity' : 'blur', sheet, encoding, decimal, repair } = flags;
  const grid = parseGrid(flags.grid ?? String(DEFAULTS.grid), Number(flags.dimensions ?? 2));
  if (flags.dimensions !== undefined && grid.length !== Number(flags.dimensions))
    throw new InputError(`--grid has ${grid.length} sides, but --dimensions is ${flags.dimensions}.`);
  const fieldGrid = flags.fieldGrid === undefined ? null : parseGrid(flags.fieldGrid, grid.length);

  const read = async <Role extends ModelRole>(role: Role): Promise<ModelFiles[Role] | undefined> => {
    const flag: FileFlag = FILE_FLAGS[role];
    const path = flags[flag];
    if (path === undefined) return undefined;
    if (flags.forward === undefined) throw new InputError(`--${flag} needs a matrix from --forward.`);
    const options = { variable: flags[`${flag}Variable`], sheet, encoding, decimal, repair };
    const reword = (hint: string): string => hint.replace('--variable', `--${flag}-variable`);
    return withErrorSource(path, () => MODEL_READERS[role](bytesOf(path), options), reword);
  };
  const [forward, places, noise, prior] = [
    await read('forward'),
    await read('places'),
    await read('noise'),
    await read('prior'),
  ];
  if (forward) {
    const { required, forbidden, notes, ...matched } = matchFiles({ forward, places, noise, prior });
    return { model: { kind: 'matrix', ...matched, fieldGrid }, required, forbidden, notes };
  }
  const [used, unused] = kind === 'gravity' ? (['depth', 'width'] as const) : (['width', 'depth'] as const);
  if (flags[unused] !== undefined) throw new InputError(`The ${kind} model takes --${used}, not --${unused}.`);
  const model = { kind, length: flags[used] ?? DEFAULTS[used], grid, fieldGrid: fieldGrid ?? grid };
  return { model, required: [], forbidden: [], notes: [] };
}
