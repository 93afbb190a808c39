import { placeCoordinates } from '../../inverse/grid';
import type { Placement } from '../../inverse/placement';
import { labelOf, type Model } from '../../inverse/problem';
import { DESIGN_NAMES, type DesignName } from '../../inverse/rounding/roundings';
import { csvOf } from './csv';

/** A row for each place, with its relaxed weight, and 1 under each design that has a sensor there. Or just one design's places. */
export function placementCsv(model: Model, { weights, designs }: Placement, only?: DesignName): string {
  const axes = model.kind === 'matrix' && !model.coordinates ? [] : placeCoordinates(model);
  const [places, names] = only ? [designs[only].selected, []] : [[...weights.keys()], DESIGN_NAMES];
  const chosen = names.map((name) => new Set(designs[name].selected));
  const rowOf = (place: number): (string | number)[] => [
    labelOf(model, place),
    ...axes.map((axis) => Number(axis[place].toPrecision(15))),
    weights[place],
    ...chosen.map((design) => Number(design.has(place))),
  ];
  return csvOf(['place', ...['x', 'y', 'z'].slice(0, axes.length), 'weight', ...names], places.map(rowOf));
}
