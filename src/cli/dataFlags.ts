// The flags that say how to read a file and make a covariance of it. Commander's names for them are those of `DataOptions`.
import { existsSync } from 'node:fs';
import { type Command, InvalidArgumentError } from 'commander';
import type { LazyFile } from '../api/files';
import { parsePoints, parseRegion, REGION_FORM } from '../data/models/region';
import {
  BELOW_LIMITS,
  DATE_ORDERS,
  DECIMALS,
  DELIMITERS,
  FIRST_ROWS,
  LAYOUTS,
  MODELS,
  type Point,
  type Recipe,
  SPACES,
  TRIANGLES,
} from '../data/options';
import { fileAt } from './files';
import { choice, number, repeatable } from './flagValues';

function codes(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((code) => code.trim())];
}

function shrinkage(text: string): Recipe['shrinkage'] {
  return text === 'ledoit-wolf' ? text : number(text);
}

function region(text: string): Point[] {
  const corners = parseRegion(text);
  if (!corners) throw new InvalidArgumentError(REGION_FORM);
  return corners;
}

/** Whatever is neither numbers nor a file is a name. */
function boundary(text: string): Point[] | LazyFile | string {
  if (!/\p{L}{2}/u.test(text) && !existsSync(text)) return region(text);
  return existsSync(text) || /[\\/]|\.[a-z]+$/.test(text) ? fileAt(text) : text;
}

export function points(text: string): Point[] {
  const found = parsePoints(text);
  if (!found) throw new InvalidArgumentError('Give x and y, or longitude and latitude, for each point.');
  return found;
}

/** What any file of numbers may need. */
export function addReadFlags(command: Command): Command {
  return command
    .option('--sheet <name>', 'the sheet of a workbook')
    .option('--encoding <name>', 'such as utf-8 or windows-1250')
    .addOption(choice('--decimal <mark>', 'the decimal mark', DECIMALS));
}

export function addDataFlags(command: Command): void {
  addReadFlags(command.optionsGroup('Reading the file (all worked out from its content by default):'))
    .addOption(choice('--layout <kind>', 'what the table holds', LAYOUTS))
    .option('--variable <name>', 'the variable of a NetCDF, .mat, .npz or JSON file')
    .addOption(choice('--delimiter <name>', 'what separates the cells', Object.keys(DELIMITERS)))
    .option('--skip-rows <count>', 'rows above the table', number)
    .addOption(choice('--first-row <kind>', 'whether the table has a header', FIRST_ROWS))
    .addOption(choice('--triangle <kind>', 'only one triangle of the matrix is given', TRIANGLES))
    .addOption(choice('--date-order <order>', 'of day, month and year', DATE_ORDERS))
    .option('--missing <codes>', 'cells that mark a gap, separated by commas, or none', codes)
    .option('--invalid-flags <flags>', 'flags that make a value a gap, separated by commas, or none', codes)
    .addOption(choice('--below-limit <value>', 'what "<0.05" counts as (default: half)', BELOW_LIMITS))
    .option('--time-column <column>', 'a header, or a number from 1')
    .option('--station-column <column>', 'of readings whose rows name their station')
    .option('--value-column <column>', 'of readings of several things')
    .option('--where <column=value>', 'only these rows; may be repeated', repeatable)
    .option('--ignore-column <column>', 'may be repeated', repeatable)
    .option('--accept-labels', 'take columns for stations, though they are named like times or coordinates')
    .optionsGroup('Reading a gridded field (--region crops it, and --where picks a level or a mask):')
    .option('--thin <step>', 'keep one cell in so many along each axis', number)
    .option('--thin-times <step>', 'keep one time in so many', number)
    .option('--time-axis <number>', 'which dimension of a bare array is the time: 1, 2 or 3', number)
    .optionsGroup('Reading the sites:')
    .option('--label-column <column>', 'the labels')
    .option('--x-column <column>', 'longitude or x')
    .option('--y-column <column>', 'latitude or y')
    .option('--z-column <column>', 'a height or depth that counts in distances; in metres on the globe')
    .option('--name-column <column>', 'the names')
    .option('--cost-column <column>', 'the costs')
    .option('--group-column <column>', 'the groups')
    .option('--status-column <column>', 'which sites are required or forbidden')
    .addOption(choice('--space <kind>', 'degrees, or plane coordinates', SPACES))
    .option('--sites-sheet <name>', 'as --sheet, for the file of --sites')
    .addOption(choice('--sites-decimal <mark>', 'as --decimal', DECIMALS))
    .option('--sites-encoding <name>', 'as --encoding')
    .optionsGroup('From readings to a covariance:')
    .option('--complete-only', 'keep only the stations without gaps')
    .option('--min-coverage <share>', 'leave out stations with readings at a smaller share of the times', number)
    .option('--shrinkage <share>', 'of the correlations: from 0 to 1, or ledoit-wolf', shrinkage)
    .option('--log', 'take logarithms')
    .option('--log-offset <number>', 'add this before --log', number)
    .option('--detrend', "remove each station's linear trend")
    .option('--deseason', "remove each station's yearly and daily cycle")
    .optionsGroup('A covariance from distances (fitted to the data, unless given):')
    .addOption(choice('--model <name>', 'how correlation falls with distance', MODELS))
    .option('--smoothness <number>', 'of matern: 1.5 (default) or 2.5', number)
    .option('--range <distance>', 'in km on the globe', number)
    .option('--variance <number>', 'at each site', number)
    .option('--nugget <share>', 'of the variance, that no neighbour explains', number)
    .option('--grid-spacing <distance>', 'add new candidate sites this far apart', number)
    .option(
      '--region <region>',
      "for new sites, or to crop a field: GeoJSON or a zipped shapefile, a country or US state, west,south,east,north, or corners (default: the sites' hull)",
      boundary,
    )
    .option('--candidates <file>', 'with --add: a table of places to choose from, in place of a grid', fileAt)
    .option('--land-only', 'with --add: put no site in the sea or a large lake')
    .option('--target-points <numbers>', 'x,y of each place to learn about', points)
    .option('--target-region <numbers>', 'a region to learn about, as west,south,east,north, or corners', region)
    .optionsGroup('Any covariance:')
    .option('--noise <deviation>', 'add measurement noise of this standard deviation', number)
    .option('--correlation', 'use correlations, so that all sites weigh alike')
    .option('--repair', 'repair an indefinite matrix');
}
