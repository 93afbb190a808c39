// From the flags of `vantage points` to a problem.
import { type Command, Option } from 'commander';
import { MODEL_READERS } from '../data/inverse/modelFiles';
import { notesOnCoordinates } from '../data/inverse/places';
import type { ReadOptions } from '../data/options';
import { InputError } from '../common/inputError';
import { candidatesOf } from '../interpolation/domains';
import { withUnitVectors } from '../interpolation/onSphere';
import {
  DEFAULT_KERNEL,
  type Domain,
  GRID_DOMAINS,
  type GridDomain,
  HOME,
  KERNEL_NAMES,
  type KernelName,
  type KernelSettings,
  ORDERS,
  PARAMETERS,
  parseSchedule,
  type Problem,
} from '../interpolation/problem';
import { validateProblem } from '../interpolation/validate';
import { parseRange } from '../common/numberList';
import { type Coordinates, pointOf, pointsOf } from '../common/points';
import { listItems } from '../data/siteList';
import { addReadFlags, points } from './dataFlags';
import { choice, number, repeatable } from './flagValues';
import { withErrorSource, bytesOf } from './input';

export interface PointsFlags
  extends Partial<Omit<KernelSettings, 'name'>>, Pick<ReadOptions, 'sheet' | 'encoding' | 'decimal' | 'variable'> {
  kernel: KernelName;
  domain?: GridDomain;
  size: number;
  resolution?: number;
  polygon?: number[][];
  candidates?: string;
  keep?: string[];
  keepFile?: string;
  schedule?: string;
}

export function addPointsFlags(command: Command): Command {
  command
    .addOption(choice('--kernel <name>', 'the kernel', KERNEL_NAMES).default(DEFAULT_KERNEL.name))
    .addOption(
      choice('--domain <name>', "where the candidates lie (default: the kernel's own, or the square)", GRID_DOMAINS),
    )
    .requiredOption('--size <count>', 'how many points to choose, kept ones included', number)
    .option('--schedule <sizes>', 'the sizes that sequential passes through, such as 4,8,12')
    .option('--keep <numbers>', 'candidates to keep, such as 1,5-7', repeatable)
    .option('--keep-file <file>', 'x, y and z of points to keep, which need not be candidates')
    .optionsGroup('The candidates:')
    .option('--resolution <count>', "grid lines along a side, or from pole to pole (default: the paper's)", number)
    .option('--polygon <numbers>', 'x,y of each corner', points)
    .addOption(
      new Option('--candidates <file>', 'x, y and z of your own').conflicts(['domain', 'resolution', 'polygon']),
    )
    .option('--variable <name>', 'the array of --candidates');
  return addReadFlags(command)
    .optionsGroup('The kernel:')
    .option(
      '--epsilon <number>',
      'of gaussian and matern: one over the length scale (default: 1, or to suit your candidates)',
      number,
    )
    .option('--alpha <number>', `of the gaussian's eigenfunctions (default: ${DEFAULT_KERNEL.alpha})`, number)
    .addOption(choice('--order <order>', `of the gaussian's eigenfunctions (default: ${DEFAULT_KERNEL.order})`, ORDERS))
    .option('--gamma <number>', `of inverse-multiquadric (default: ${DEFAULT_KERNEL.gamma})`, number)
    .option('--smoothness <number>', `of matern: 0.5, 1.5 or 2.5 (default: ${DEFAULT_KERNEL.smoothness})`, number);
}

export async function problemFrom(flags: PointsFlags): Promise<{ problem: Problem; notes: string[] }> {
  const { sheet, encoding, decimal, polygon, resolution = null } = flags;
  const notes: string[] = [];
  const read = async (path: string, variable?: string): Promise<Coordinates> => {
    const file = await withErrorSource(path, () =>
      MODEL_READERS.places(bytesOf(path), { sheet, encoding, decimal, variable }),
    );
    notes.push(...notesOnCoordinates(file));
    return file.coordinates;
  };
  const kernel = { ...DEFAULT_KERNEL, name: flags.kernel };
  for (const name of new Set(Object.values(PARAMETERS).flat())) {
    if (flags[name] === undefined) continue;
    if (PARAMETERS[kernel.name].includes(name)) Object.assign(kernel, { [name]: flags[name] });
    else notes.push(`The ${kernel.name} kernel has no use for --${name}.`);
  }
  const kind = flags.domain ?? (polygon ? 'polygon' : (HOME[kernel.name] ?? 'square'));
  if ((kind === 'polygon') !== (polygon !== undefined))
    throw new InputError('The domain polygon and the corners of --polygon go together.');
  const domain: Domain =
    flags.candidates === undefined
      ? { kind, resolution, corners: polygon ?? [] }
      : { kind: 'own', coordinates: await read(flags.candidates, flags.variable) };
  const kept = flags.keepFile === undefined ? [] : pointsOf(await read(flags.keepFile));
  const problem = withUnitVectors({
    kernel,
    domain,
    size: flags.size,
    kept,
    schedule: parseSchedule(flags.schedule ?? ''),
  });
  validateProblem(problem);

  const { coordinates } = candidatesOf(problem);
  const numbers = await withErrorSource('--keep', () =>
    listItems(flags.keep ?? [], []).flatMap((word) => parseRange(word, coordinates[0].length, 'candidate')),
  );
  return { problem: { ...problem, kept: [...problem.kept, ...numbers.map((j) => pointOf(coordinates, j))] }, notes };
}
