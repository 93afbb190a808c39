// What a table or an array that is no square matrix could be instead.
import { type DataChoice, DecisionNeeded } from '../decision';
import { isWord } from './numbers';
import { risesEvenly } from './timeHeaders';

interface Way {
  choices: DataChoice[];
  advice: string;
}

const WIDE: Way = {
  choices: [{ label: 'These are readings, with a column for each site', options: { layout: 'wide' } }],
  advice: 'if these are readings with a column for each site, pass --layout wide',
};
const ACROSS: Way = {
  choices: [{ label: 'These are readings, with a row for each site', options: { layout: 'across' } }],
  advice: 'if these are readings with a row for each site, pass --layout across',
};
/** A label, two coordinates and a few more columns, which are too few for times. */
const MAX_SITE_COLUMNS = 6;

/** `sample` has the cells of some rows of a table. An array has none, and cannot hold sites. */
export function notSquare(fault: string, rows: number, columns: number, sample?: string[][]): DecisionNeeded {
  const ways = waysToRead(rows, columns, sample);
  return new DecisionNeeded(
    fault,
    ways.flatMap(({ choices }) => choices),
    ways.map(({ advice }) => advice).join('; '),
  );
}

function waysToRead(rows: number, columns: number, sample?: string[][]): Way[] {
  if (!sample) return columns > rows ? [ACROSS, WIDE] : [WIDE];
  const side = sample.map(([first]) => first);
  const width = sample[0].length;
  const areNames = side.every(isWord);
  const areIds =
    new Set(side).size === side.length && side.length > 3 && side.every((cell) => Number.isInteger(Number(cell)));
  const hasFractions = sample.some((cells) => cells.slice(1).some((cell) => Number(cell) % 1 !== 0));
  const namesRows = areNames || (areIds && hasFractions && !risesEvenly(side));
  const hasWords = sample.some((cells) => cells.slice(3).some(isWord));
  if (namesRows && width >= 3 && (width <= MAX_SITE_COLUMNS || hasWords)) return [sites(true)];
  if (namesRows) return [ACROSS];
  if (width >= 2 && width <= 3 && rows > width) return [WIDE, sites(areIds && width > 2)];
  return columns > 2 * rows ? [ACROSS, WIDE] : [WIDE];
}

function sites(hasLabels: boolean): Way {
  const [first, second] = hasLabels ? ['2', '3'] : ['1', '2'];
  return {
    choices: [
      {
        label: `Columns ${first} and ${second} are longitude and latitude`,
        options: { xColumn: first, yColumn: second, space: 'geographic' },
      },
      { label: `They are latitude and longitude`, options: { xColumn: second, yColumn: first, space: 'geographic' } },
      { label: `They are x and y in a plane`, options: { xColumn: first, yColumn: second, space: 'plane' } },
    ],
    advice: 'if each row is a site, give the numbers of its columns with --x-column and --y-column, and its --space',
  };
}
