// Required and forbidden places. Each stroke is kept as it was made, and so survives a visit to another grid or file.
import { cellCount, type Grid, type Model, placeCount, type Problem } from './problem';

export type Rules = Pick<Problem, 'required' | 'forbidden'>;
export type Mark = keyof Rules | 'free';

/** Later strokes paint over earlier ones. */
export type Stroke = { mark: Mark } & ({ grid: Grid; places: number[] } | { labels: string[] });

/** The cell of another grid that holds this cell's centre. */
function cellIn(other: Grid, grid: Grid, place: number): number {
  return grid.reduce((index, cells, axis) => {
    const along = Math.floor(place / cellCount(grid.slice(0, axis))) % cells;
    return index + Math.floor(((along + 0.5) * other[axis]) / cells) * cellCount(other.slice(0, axis));
  }, 0);
}

/** On another grid a required place stays one place, and any other mark keeps its area. */
function placesUnder(stroke: Stroke, model: Model, all: number[]): number[] {
  if (model.kind === 'matrix') {
    const labels = new Set('labels' in stroke ? stroke.labels : []);
    return all.filter((place) => labels.has(model.labels[place]));
  }
  if (!('grid' in stroke) || stroke.grid.length !== model.grid.length) return [];
  if (stroke.mark === 'required') return stroke.places.map((place) => cellIn(model.grid, stroke.grid, place));
  const marked = new Set(stroke.places);
  return all.filter((place) => marked.has(cellIn(stroke.grid, model.grid, place)));
}

export function rulesOn(model: Model, strokes: Stroke[]): Rules {
  const all = [...Array(placeCount(model)).keys()];
  const marks = new Map<number, Mark>();
  for (const stroke of strokes) for (const place of placesUnder(stroke, model, all)) marks.set(place, stroke.mark);
  const having = (mark: Mark): number[] => all.filter((place) => marks.get(place) === mark);
  return { required: having('required'), forbidden: having('forbidden') };
}

export function strokeOn(model: Model, places: number[], mark: Mark): Stroke {
  return model.kind === 'matrix'
    ? { mark, labels: places.map((place) => model.labels[place]) }
    : { mark, grid: model.grid, places };
}
