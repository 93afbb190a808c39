// From the options of `inverse` to a problem.
import { InputError } from '../common/inputError';
import { type Findings, noFindings } from '../data/content';
import { idleNote, idleReadOptionNotes } from '../data/idleOptions';
import { matchFiles } from '../data/inverse/matchFiles';
import { MODEL_READERS, type ModelFiles, type ModelRole } from '../data/inverse/modelFiles';
import { listItems } from '../data/siteList';
import { parseGrid } from '../inverse/grid';
import { parsePlaces } from '../inverse/placeList';
import { DEFAULTS, GRID_MODELS, type Model, type Problem } from '../inverse/problem';
import { validateProblem } from '../inverse/validate';
import { CRITERIA } from '../optimize/designCriterion';
import { readWith, withErrorSource } from './files';
import {
  checkKinds,
  CONTROL_KINDS,
  either,
  FILE,
  FLAG,
  type Kinds,
  listOf,
  NUMBER,
  NUMBERED,
  oneOf,
  refuseTogether,
  TEXT,
} from './optionKinds';
import type { InverseOptions } from './options';
import { TEXT_KINDS } from './readOptions';

/** The option of each file. With "Variable" after it, it picks an array from that file. */
export const FILE_OPTIONS = { forward: 'forward', places: 'sites', noise: 'noise', prior: 'prior' } as const;

const KINDS: Kinds<InverseOptions> = {
  ...CONTROL_KINDS,
  ...TEXT_KINDS,
  ...{ criterion: oneOf(CRITERIA), sigma: NUMBER, share: NUMBER, size: NUMBER, require: NUMBERED, forbid: NUMBERED },
  ...{ model: oneOf(GRID_MODELS), dimensions: oneOf([1, 2, 3]), depth: NUMBER, width: NUMBER },
  ...{ grid: either(NUMBER, TEXT), fieldGrid: either(NUMBER, TEXT) },
  ...{ forward: FILE, sites: FILE, noise: FILE, prior: FILE, repair: FLAG },
  ...{ forwardVariable: TEXT, sitesVariable: TEXT, noiseVariable: TEXT, priorVariable: TEXT },
  ...{ prove: FLAG, timeLimit: NUMBER, mesh: FLAG },
};

export async function inverseProblemFrom(options: InverseOptions): Promise<{ problem: Problem; notes: string[] }> {
  checkKinds('inverse', options, KINDS);
  refuseTogether(options, 'size', ['share']);
  refuseTogether(options, 'mesh', ['prove', 'require', 'forbid']);
  for (const file of Object.values(FILE_OPTIONS)) refuseTogether(options, file, ['grid', 'model', 'depth', 'width']);
  const { criterion = DEFAULTS.criterion, sigma = DEFAULTS.sigma, size, share = DEFAULTS.share } = options;
  const { model, notes, ...byStatus } = await modelFrom(options);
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
      parsePlaces(listItems(listOf(options[flag]), model.kind === 'matrix' ? model.labels : []), model),
    );
  const [required, forbidden] = [await listed('require'), await listed('forbid')];
  // An option overrules a place's status.
  const isOpen = (place: number): boolean => !required.includes(place) && !forbidden.includes(place);
  const rules = {
    required: [...required, ...byStatus.required.filter(isOpen)],
    forbidden: [...forbidden, ...byStatus.forbidden.filter(isOpen)],
  };
  return { problem: { ...free, ...rules }, notes };
}

async function modelFrom(
  options: InverseOptions,
): Promise<{ model: Model; notes: string[] } & Pick<Problem, 'required' | 'forbidden'>> {
  const { model: kind = options.width === undefined ? 'gravity' : 'blur', sheet, encoding, decimal, repair } = options;
  const grid = parseGrid(String(options.grid ?? DEFAULTS.grid), options.dimensions ?? 2);
  if (options.dimensions !== undefined && grid.length !== options.dimensions)
    throw new InputError(`--grid has ${grid.length} sides, but --dimensions is ${options.dimensions}.`);
  const fieldGrid = options.fieldGrid === undefined ? null : parseGrid(String(options.fieldGrid), grid.length);

  const opened: Findings[] = [];
  const idle: string[] = [];
  const read = async <Role extends ModelRole>(role: Role): Promise<ModelFiles[Role] | undefined> => {
    const name: (typeof FILE_OPTIONS)[ModelRole] = FILE_OPTIONS[role];
    const file = options[name];
    const variable = options[`${name}Variable`];
    if (file === undefined)
      return void (variable === undefined || idle.push(idleNote(`${name}Variable`, `a file from --${name}`)));
    if (options.forward === undefined) throw new InputError(`--${name} needs a matrix from --forward.`);
    const [own, findings] = [{ variable, sheet, encoding, decimal, repair }, noFindings()];
    const content = await readWith(file, name, (bytes) => MODEL_READERS[role](bytes, own, findings), {
      variable: `${name}Variable`,
    });
    opened.push(findings);
    idle.push(...idleReadOptionNotes({ variable }, [findings]).map((note) => note.replace('--', `--${name}-`)));
    return content;
  };
  const [forward, places, noise, prior] = [
    await read('forward'),
    await read('places'),
    await read('noise'),
    await read('prior'),
  ];
  idle.push(...idleReadOptionNotes({ sheet, encoding, decimal }, opened));
  if (repair && !prior) idle.push(idleNote('repair', 'a file from --prior'));
  if (forward) {
    const { required, forbidden, notes, ...matched } = matchFiles({ forward, places, noise, prior });
    return { model: { kind: 'matrix', ...matched, fieldGrid }, required, forbidden, notes: [...notes, ...idle] };
  }
  const [used, unused] = kind === 'gravity' ? (['depth', 'width'] as const) : (['width', 'depth'] as const);
  if (options[unused] !== undefined) throw new InputError(`The ${kind} model takes --${used}, not --${unused}.`);
  const model = { kind, length: options[used] ?? DEFAULTS[used], grid, fieldGrid: fieldGrid ?? grid };
  return { model, required: [], forbidden: [], notes: idle };
}
