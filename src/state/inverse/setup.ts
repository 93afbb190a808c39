// What the user has set in the Inverse problem workspace, and the problem that it comes to.
import { create } from 'zustand';
import type { MatchedFiles } from '../../data/inverse/matchFiles';
import { parseGrid } from '../../problems/inverse/grid';
import { DEFAULTS, type Model, placeCount, type Problem } from '../../problems/inverse/problem';
import { type Fault, findFault } from '../../problems/inverse/validate';
import { type Mark, type Rules, rulesOn, type Stroke, strokeOn } from './marks';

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
  /** Why the files do not fit each other. */
  mismatch: string | null;
  strokes: Stroke[];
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

/** The user's strokes, over the statuses in the table of places. */
export function allStrokes({ matched, strokes }: Pick<Settings, 'matched' | 'strokes'>): Stroke[] {
  if (!matched) return strokes;
  const byStatus = (['required', 'forbidden'] as const).map((mark) => ({
    mark,
    labels: matched[mark].map((place) => matched.labels[place]),
  }));
  return [...byStatus, ...strokes];
}

function setupOf(settings: Settings): Setup {
  const { criterion, sigma, amount, mismatch } = settings;
  const model = modelOf(settings);
  if (!model) return { settings, problem: null, fault: mismatch ? { setting: 'files', message: mismatch } : null };
  const free = { model, criterion, sigma, amount, required: [], forbidden: [] };
  // Marks cannot be carried to a grid that is no grid.
  const fault = findFault(free);
  const problem = fault?.setting === 'grid' ? free : { ...free, ...rulesOn(model, allStrokes(settings)) };
  return { settings, problem, fault: fault ?? findFault(problem) };
}

export const useSetup = create<Setup>(() => {
  const { grid, share, ...others } = DEFAULTS;
  const grids = { dimensions: 2, grid: String(grid), fieldGrid: '', matrixFieldGrid: '' };
  return setupOf({
    ...others,
    ...grids,
    kind: 'gravity',
    amount: { share },
    matched: null,
    mismatch: null,
    strokes: [],
  });
});

export function changeSetup(change: Partial<Settings>): void {
  useSetup.setState(({ settings }) => setupOf({ ...settings, ...change }));
}

/** The places are those of this model, which may be an earlier one that the map still shows. */
export function markPlaces(model: Model, places: number[], mark: Mark): void {
  if (places.length > 0)
    changeSetup({ strokes: [...useSetup.getState().settings.strokes, strokeOn(model, places, mark)] });
}

/** These places, and no others, get the rule. */
export function setRule({ model, ...rules }: Problem, rule: keyof Rules, places: number[]): void {
  const [before, after] = [new Set(rules[rule]), new Set(places)];
  markPlaces(
    model,
    rules[rule].filter((place) => !after.has(place)),
    'free',
  );
  markPlaces(
    model,
    places.filter((place) => !before.has(place)),
    rule,
  );
}

export function clearRules(model: Model): void {
  markPlaces(model, [...Array(placeCount(model)).keys()], 'free');
}
