// What the user has set in the Inverse problem workspace, and the problem that it comes to.
import { messageOf } from '../common/inputError';
import { type MatchedFiles, matchFiles } from '../data/inverse/matchFiles';
import type { ModelFiles } from '../data/inverse/modelFiles';
import { parseGrid } from '../inverse/grid';
import { rulesOn, type Stroke } from '../inverse/marks';
import { DEFAULTS, type Model, type Problem } from '../inverse/problem';
import { type Fault, findFault } from '../inverse/validate';
import type { SetupOf } from './study';

export interface Settings extends SetupOf<'inverse'> {
  matched: MatchedFiles | null;
  /** Why the files do not fit each other. */
  mismatch: string | null;
}

export interface Setup {
  settings: Settings;
  /** Null while a forward matrix is still to be opened. */
  problem: Problem | null;
  fault: Fault | null;
}

const { grid, share, ...others } = DEFAULTS;

/** Also the command's default. */
export const PAPER_SETUP: SetupOf<'inverse'> = {
  ...others,
  ...{ kind: 'gravity', amount: { share }, strokes: [] },
  ...{ dimensions: 2, grid: String(grid), fieldGrid: '', matrixFieldGrid: '' },
};

/** Files that do not fit each other are all kept, since the next one may mend that. */
export function matchedOf({ forward, ...rest }: Partial<ModelFiles>): Pick<Settings, 'matched' | 'mismatch'> {
  try {
    return { matched: forward ? matchFiles({ forward, ...rest }) : null, mismatch: null };
  } catch (error) {
    return { matched: null, mismatch: messageOf(error) };
  }
}

function modelOf({ kind, matched, dimensions, ...settings }: Settings): Model | null {
  const typed = (text: string, sides: number): number[] | null => (text.trim() === '' ? null : parseGrid(text, sides));
  if (kind === 'matrix') return matched && { kind, ...matched, fieldGrid: typed(settings.matrixFieldGrid, 2) };
  const grid = parseGrid(settings.grid, dimensions);
  const length = kind === 'gravity' ? settings.depth : settings.width;
  return { kind, length, grid, fieldGrid: typed(settings.fieldGrid, grid.length) ?? grid };
}

/** The user's strokes, over the statuses in the table of places. */
export function allStrokes({ matched, strokes }: Pick<Settings, 'matched' | 'strokes'>): Stroke[] {
  if (!matched) return strokes;
  const byStatus = (['required', 'forbidden'] as const).map((mark) => ({
    mark,
    labels: matched[mark].map((place) => matched.labels[place]),
  }));
  return [...byStatus, ...strokes];
}

export function setupOf(settings: Settings): Setup {
  const { criterion, sigma, amount, mismatch } = settings;
  const model = modelOf(settings);
  if (!model) return { settings, problem: null, fault: mismatch ? { setting: 'files', message: mismatch } : null };
  const free = { model, criterion, sigma, amount, required: [], forbidden: [] };
  // Marks cannot be carried to a grid that is no grid.
  const fault = findFault(free);
  const problem = fault?.setting === 'grid' ? free : { ...free, ...rulesOn(model, allStrokes(settings)) };
  return { settings, problem, fault: fault ?? findFault(problem) };
}
