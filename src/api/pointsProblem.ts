// From the options of `points` to a problem.
import { InputError } from '../common/inputError';
import { parseRange } from '../common/numberList';
import { type Coordinates, pointOf, pointsOf } from '../common/points';
import { type Findings, noFindings } from '../data/content';
import { idleReadOptionNotes } from '../data/idleOptions';
import { MODEL_READERS } from '../data/inverse/modelFiles';
import { notesOnCoordinates } from '../data/inverse/places';
import { listItems } from '../data/siteList';
import { candidatesOf } from '../interpolation/domains';
import { withUnitVectors } from '../interpolation/onSphere';
import {
  DEFAULT_KERNEL,
  type Domain,
  GRID_DOMAINS,
  HOME,
  KERNEL_NAMES,
  ORDERS,
  PARAMETERS,
  parseSchedule,
  type Problem,
} from '../interpolation/problem';
import { validateProblem } from '../interpolation/validate';
import { readWith, withErrorSource } from './files';
import {
  checkKinds,
  CONTROL_KINDS,
  FILE,
  FLAG,
  FUNCTION,
  type Kinds,
  listOf,
  NUMBER,
  NUMBERED,
  oneOf,
  pointsKind,
  pointsOf as cornersOf,
  refuseTogether,
  required,
  TEXT,
} from './optionKinds';
import type { FileContent, PointsOptions } from './options';
import { TEXT_KINDS } from './readOptions';

const KINDS: Kinds<PointsOptions> = {
  ...CONTROL_KINDS,
  ...TEXT_KINDS,
  ...{ size: required(NUMBER), kernel: oneOf(KERNEL_NAMES), order: oneOf(ORDERS) },
  ...{ epsilon: NUMBER, alpha: NUMBER, gamma: NUMBER, smoothness: NUMBER },
  ...{ domain: oneOf(GRID_DOMAINS), resolution: NUMBER, polygon: pointsKind(1), candidates: FILE, variable: TEXT },
  ...{ keep: NUMBERED, keepFile: FILE, schedule: NUMBERED, cbf: FUNCTION, curve: FLAG },
};

export async function pointsProblemFrom(options: PointsOptions): Promise<{ problem: Problem; notes: string[] }> {
  checkKinds('points', options, KINDS);
  refuseTogether(options, 'candidates', ['domain', 'resolution', 'polygon']);
  const { sheet, encoding, decimal, resolution = null } = options;
  const polygon = (options.polygon && cornersOf(options.polygon)) || undefined;
  const notes: string[] = [];
  const opened: Findings[] = [];
  const read = async (content: FileContent, option: string, variable?: string): Promise<Coordinates> => {
    const findings = noFindings();
    const file = await readWith(content, option, (bytes) =>
      MODEL_READERS.places(bytes, { sheet, encoding, decimal, variable }, findings),
    );
    opened.push(findings);
    notes.push(...notesOnCoordinates(file));
    return file.coordinates;
  };
  const kernel = { ...DEFAULT_KERNEL, name: options.kernel ?? DEFAULT_KERNEL.name };
  for (const name of new Set(Object.values(PARAMETERS).flat())) {
    if (options[name] === undefined) continue;
    if (PARAMETERS[kernel.name].includes(name)) Object.assign(kernel, { [name]: options[name] });
    else notes.push(`The ${kernel.name} kernel has no use for --${name}.`);
  }
  const kind = options.domain ?? (polygon ? 'polygon' : (HOME[kernel.name] ?? 'square'));
  if ((kind === 'polygon') !== (polygon !== undefined))
    throw new InputError('The domain polygon and the corners of --polygon go together.');
  const domain: Domain =
    options.candidates === undefined
      ? { kind, resolution, corners: polygon ?? [] }
      : { kind: 'own', coordinates: await read(options.candidates, 'candidates', options.variable) };
  const kept = options.keepFile === undefined ? [] : pointsOf(await read(options.keepFile, 'keepFile'));
  notes.push(...idleReadOptionNotes({ sheet, encoding, decimal, variable: options.variable }, opened));
  const problem = withUnitVectors({
    kernel,
    domain,
    size: options.size,
    kept,
    schedule: parseSchedule(listOf(options.schedule).join()),
  });
  validateProblem(problem);

  const { coordinates } = candidatesOf(problem);
  const numbers = await withErrorSource('--keep', () =>
    listItems(listOf(options.keep), []).flatMap((word) => parseRange(word, coordinates[0].length, 'candidate')),
  );
  return { problem: { ...problem, kept: [...problem.kept, ...numbers.map((j) => pointOf(coordinates, j))] }, notes };
}
