// Required and forbidden places. On a grid they are kept as they were made, and so survive a visit to a coarser one.
import { cellCount, type Grid, type Model, type Problem } from '../../problems/inverse/problem';

export type Rules = Pick<Problem, 'required' | 'forbidden'>;
export type Mark = keyof Rules | 'free';

export interface Marks {
  onGrid: Rules & { grid: Grid };
  onMatrix: Rules;
}

export const NO_RULES: Rules = { required: [], forbidden: [] };

/** The cell of another grid that holds this cell's centre. */
function cellIn(other: Grid, grid: Grid, place: number): number {
  return grid.reduce((index, cells, axis) => {
    const along = Math.floor(place / cellCount(grid.slice(0, axis))) % cells;
    return index + Math.floor(((along + 0.5) * other[axis]) / cells) * cellCount(other.slice(0, axis));
  }, 0);
}

/** A required place stays one place, and a forbidden one stays an area. */
export function rulesOn(model: Model, { onGrid, onMatrix }: Marks): Rules {
  if (model.kind === 'matrix') return onMatrix;
  const { grid } = model;
  if (grid.length !== onGrid.grid.length) return NO_RULES;
  const required = new Set(onGrid.required.map((place) => cellIn(grid, onGrid.grid, place)));
  const barred = new Set(onGrid.forbidden);
  const isForbidden = (place: number): boolean => !required.has(place) && barred.has(cellIn(onGrid.grid, grid, place));
  return { required: [...required], forbidden: [...Array(cellCount(grid)).keys()].filter(isForbidden) };
}

export function withMark(marks: Marks, model: Model, places: number[], mark: Mark): Marks {
  const [rules, changed] = [rulesOn(model, marks), new Set(places)];
  const listFor = (rule: keyof Rules): number[] => [
    ...rules[rule].filter((place) => !changed.has(place)),
    ...(mark === rule ? places : []),
  ];
  const next = { required: listFor('required'), forbidden: listFor('forbidden') };
  return model.kind === 'matrix' ? { ...marks, onMatrix: next } : { ...marks, onGrid: { ...next, grid: model.grid } };
}
