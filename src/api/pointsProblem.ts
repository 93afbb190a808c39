// From the options of `points` to a problem.
import { InputError } from '../common/inputError';
import { pointOf, pointsOf } from '../common/points';
import { type Findings, noFindings } from '../data/content';
import { idleReadOptionNotes } from '../data/idleOptions';
import { MODEL_READERS } from '../data/inverse/modelFiles';
import { notesOnCoordinates, type Places } from '../data/inverse/places';
import { listItems } from '../data/siteList';
import { candidatesOf } from '../interpolation/domains';
import { parseCandidates } from '../interpolation/keptList';
import { pose, type WrittenProblem } from '../interpolation/pose';
import {
  DEFAULT_KERNEL,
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
  const read = async (content: FileContent, option: string, variable?: string): Promise<Places> => {
    const findings = noFindings();
    const file = await readWith(content, option, (bytes) =>
      MODEL_READERS.places(bytes, { sheet, encoding, decimal, variable }, findings),
    );
    opened.push(findings);
    notes.push(...notesOnCoordinates(file));
    return file;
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
  const domain: WrittenProblem['domain'] =
    options.candidates === undefined
      ? { kind, resolution, corners: polygon ?? [] }
      : { kind: 'own', ...(await read(options.candidates, 'candidates', options.variable)) };
  const kept = options.keepFile === undefined ? [] : pointsOf((await read(options.keepFile, 'keepFile')).coordinates);
  notes.push(...idleReadOptionNotes({ sheet, encoding, decimal, variable: options.variable }, opened));
  const written = {
    kernel,
    domain,
    size: options.size,
    kept,
    schedule: parseSchedule(listOf(options.schedule).join()),
  };
  const problem = pose(written);
  validateProblem(problem);

  const { coordinates, labels } = domain.kind === 'own' ? domain : { ...candidatesOf(problem), labels: null };
  const named = await withErrorSource('--keep', () =>
    parseCandidates(listItems(listOf(options.keep), labels ?? []), coordinates[0].length, labels),
  );
  return {
    problem: pose({ ...written, kept: [...kept, ...named.indices.map((j) => pointOf(coordinates, j))] }),
    notes: [...notes, ...named.notes],
  };
}
