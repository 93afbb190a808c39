// What the user has set in the Inverse problem workspace, and the problem that it comes to.
import { create } from 'zustand';
import type { MatchedFiles } from '../../data/inverse/matchFiles';
import { parseGrid } from '../../problems/inverse/grid';
import { DEFAULTS, type Model, type Problem } from '../../problems/inverse/problem';
import { type Fault, findFault } from '../../problems/inverse/validate';
import { type Mark, type Marks, NO_RULES, type Rules, rulesOn, withMark } from './marks';

export interface Settings extends Pick<Problem, 'criterion' | 'sigma' | 'amount'> {
  kind: Model['kind'];
  depth: number;
  width: number;
  dimensions: number;
  /** The grids as they were typed. That of the unknowns may be empty. */
  grid: string;
  fieldGrid: string;
  matrixFieldGrid: string;
  matched: MatchedFiles | null;
  marks: Marks;
}

export interface Setup {
  settings: Settings;
  /** Null while a forward matrix is still to be opened. */
  problem: Problem | null;
  fault: Fault | null;
}

function modelOf({ kind, matched, dimensions, ...settings }: Settings): Model | null {
  const typed = (text: string, sides: number): number[] | null => (text.trim() === '' ? null : parseGrid(text, sides));
  if (kind === 'matrix') return matched && { kind, ...matched, fieldGrid: typed(settings.matrixFieldGrid, 2) };
  const grid = parseGrid(settings.grid, dimensions);
  const length = kind === 'gravity' ? settings.depth : settings.width;
  return { kind, length, grid, fieldGrid: typed(settings.fieldGrid, grid.length) ?? grid };
}

function setupOf(settings: Settings): Setup {
  const { criterion, sigma, amount, marks } = settings;
  const model = modelOf(settings);
  if (!model) return { settings, problem: null, fault: null };
  const free = { model, criterion, sigma, amount, ...NO_RULES };
  // Marks cannot be carried to a grid that is no grid.
  const fault = findFault(free);
  const problem = fault?.setting === 'grid' ? free : { ...free, ...rulesOn(model, marks) };
  return { settings, problem, fault: fault ?? findFault(problem) };
}

export const useSetup = create<Setup>(() => {
  const { grid, share, ...others } = DEFAULTS;
  const marks = { onGrid: { ...NO_RULES, grid: [] }, onMatrix: NO_RULES };
  const grids = { dimensions: 2, grid: String(grid), fieldGrid: '', matrixFieldGrid: '' };
  return setupOf({ ...others, ...grids, kind: 'gravity', amount: { share }, matched: null, marks });
});

/** The message for a field, if the fault is its own. */
export function faultIn({ fault }: Setup, setting: Fault['setting']): string | null {
  return fault?.setting === setting ? fault.message : null;
}

export function changeSetup(change: Partial<Settings>): void {
  useSetup.setState(({ settings }) => setupOf({ ...settings, ...change }));
}

/** The places are those of this model, which may be an earlier one that the map still shows. */
export function markPlaces(model: Model, places: number[], mark: Mark): void {
  changeSetup({ marks: withMark(useSetup.getState().settings.marks, model, places, mark) });
}

/** These places, and no others, get the rule. */
export function setRule(model: Model, rule: keyof Rules, places: number[]): void {
  const { marks } = useSetup.getState().settings;
  changeSetup({ marks: withMark(withMark(marks, model, rulesOn(model, marks)[rule], 'free'), model, places, rule) });
}
