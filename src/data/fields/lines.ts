// The columns and rows of a grid, from the coordinates of their centres.
import { InputError } from '../../common/inputError';
import { counted, formatCount } from '../../common/wording';

/** `index` is that in the file. */
export interface Line {
  index: number;
  centre: number;
  low: number;
  high: number;
}

const MAX_LINES = 100_000;
/** A step that is this many times the one beside it is a gap in the axis. */
const GAP = 3;

/** The first place that is out of order or range, or −1. */
function brokenPlace(centres: number[], limit: number = Infinity): number {
  const sign = Math.sign(centres[1] - centres[0]);
  return centres.findIndex(
    (centre, k) => !(Math.abs(centre) <= limit) || (k > 0 && !(sign * (centre - centres[k - 1]) > 0)),
  );
}

/** Ascending. Each cell reaches halfway to its neighbours. */
export function linesOf(centres: number[], thin: number, limit: number = Infinity): Line[] {
  if (centres.length > MAX_LINES)
    throw new InputError(`An axis has more than the limit of ${formatCount(MAX_LINES)} cells.`);
  const broken = brokenPlace(centres, limit);
  if (broken >= 0)
    throw new InputError(
      `An axis must rise or fall steadily${limit < Infinity ? ' within ±90 degrees' : ''}, but has ${centres[broken]} in place ${broken + 1}.`,
    );
  const kept = centres
    .flatMap((centre, index) => (index % thin === 0 ? { index, centre } : []))
    .sort((a, b) => a.centre - b.centre);
  return kept.map((line, k) => {
    const [before, after] = [kept[k - 1], kept[k + 1]].map((other?: typeof line) =>
      other ? Math.abs(other.centre - line.centre) : Infinity,
    );
    const least = kept.length > 1 ? Math.min(before, after) : thin * (Math.abs(centres[1] - centres[0]) || 1);
    const [down, up] = [before, after].map((step) => (step > GAP * least ? least : step) / 2);
    return { ...line, low: Math.max(-limit, line.centre - down), high: Math.min(limit, line.centre + up) };
  });
}

/** Longitudes may jump by a turn, and may come round to the first again. With `west`, they start there. */
export function meridiansOf(given: number[], thin: number, west: number | undefined, notes: string[]): Line[] {
  const unwrapped = given.slice();
  for (let k = 1; k < given.length; k++) unwrapped[k] -= 360 * Math.round((unwrapped[k] - unwrapped[k - 1]) / 360);
  // A part that was cut across the ends of a grid has its two pieces in the order of the whole.
  const isSplit = brokenPlace(unwrapped) >= 0;
  const steady = isSplit ? given : unwrapped;
  const once = steady.filter((x) => !(Math.abs(x - steady[0]) > 360 - 1e-4));
  if (once.length < steady.length)
    notes.push(`Left out ${counted(steady.length - once.length, 'longitude')} that the grid has twice.`);
  const lines = linesOf(once, thin);
  const start =
    west ?? (isSplit ? lines.find(({ centre }, k) => k > 0 && centre - lines[k - 1].centre > 180)?.centre : undefined);
  if (start === undefined) return lines;
  const turned = lines.map(({ index, centre, low, high }) => {
    const shift = 360 * Math.floor((centre - start + 1e-6) / 360);
    return { index, centre: centre - shift, low: low - shift, high: high - shift };
  });
  return turned.sort((a, b) => a.centre - b.centre);
}
