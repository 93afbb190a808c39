// From the options for reading to those of each file.
import {
  BELOW_LIMITS,
  DATE_ORDERS,
  type DataOptions,
  DECIMALS,
  DELIMITERS,
  type ExtensionOptions,
  FIRST_ROWS,
  LAYOUTS,
  MODELS,
  SITE_OPTIONS,
  SPACES,
  TRIANGLES,
} from '../data/options';
import {
  either,
  FILE,
  FLAG,
  type Kinds,
  LIST,
  listOf,
  NUMBER,
  oneOf,
  oneOrMore,
  pointsKind,
  pointsOf,
  TEXT,
} from './optionKinds';
import type { List, Points, ReadOptions } from './options';

export const TEXT_KINDS = { sheet: TEXT, encoding: TEXT, decimal: oneOf(DECIMALS) };

const DATA_KINDS: Kinds<Omit<DataOptions, Exclude<keyof ExtensionOptions, 'landOnly'>>> = {
  ...TEXT_KINDS,
  ...{ layout: oneOf(LAYOUTS), variable: TEXT, delimiter: oneOf(Object.keys(DELIMITERS)), skipRows: NUMBER },
  ...{ triangle: oneOf(TRIANGLES), dateOrder: oneOf(DATE_ORDERS), missing: LIST },
  ...{ firstRow: oneOf(FIRST_ROWS), invalidFlags: LIST, belowLimit: oneOf(BELOW_LIMITS), acceptLabels: FLAG },
  ...{ timeColumn: TEXT, stationColumn: TEXT, valueColumn: TEXT, ignoreColumn: LIST, where: LIST },
  ...{ labelColumn: TEXT, xColumn: TEXT, yColumn: TEXT, space: oneOf(SPACES) },
  ...{ zColumn: TEXT, nameColumn: TEXT, costColumn: TEXT, groupColumn: TEXT, statusColumn: TEXT },
  ...{ completeOnly: FLAG, minCoverage: NUMBER, shrinkage: either(NUMBER, oneOf(['ledoit-wolf'])) },
  ...{ log: FLAG, logOffset: NUMBER, detrend: FLAG, deseason: FLAG },
  ...{ model: oneOf(MODELS), smoothness: NUMBER, range: NUMBER, variance: NUMBER, nugget: NUMBER },
  ...{ gridSpacing: NUMBER, region: pointsKind(2), targetPoints: pointsKind(1), targetRegion: pointsKind(2) },
  ...{ thin: NUMBER, thinTimes: NUMBER, timeAxis: NUMBER, landOnly: FLAG },
  ...{ repair: FLAG, noise: NUMBER, correlation: FLAG },
};

export const READ_KINDS: Kinds<ReadOptions> = {
  ...DATA_KINDS,
  ...{ region: either(pointsKind(2), FILE), candidates: FILE },
  ...{ sites: oneOrMore(FILE), sitesSheet: TEXT, sitesDecimal: oneOf(DECIMALS), sitesEncoding: TEXT },
};

const codesOf = (list: List | undefined): List | undefined =>
  typeof list === 'string' ? list.split(',').map((code) => code.trim()) : list;

export function dataOptionsOf(options: ReadOptions): DataOptions {
  const { missing, invalidFlags, where, ignoreColumn, region, targetPoints, targetRegion } = options;
  const lists = {
    missing: codesOf(missing),
    invalidFlags: codesOf(invalidFlags),
    where: listOf(where).length > 1 ? where : listOf(where).at(0),
    ignoreColumn: ignoreColumn === undefined ? undefined : listOf(ignoreColumn),
    region: pointsKind(2).accepts(region) ? pointsOf(region as Points) : undefined,
    targetPoints: targetPoints && pointsOf(targetPoints),
    targetRegion: targetRegion && pointsOf(targetRegion),
  };
  const given = Object.entries({ ...options, ...lists }).filter(
    ([name, value]) => name in DATA_KINDS && value !== undefined,
  );
  return structuredClone(Object.fromEntries(given));
}

/** The options for the columns of sites are for the file of sites, if there is one. */
export function optionsByFile(options: ReadOptions): Record<'main' | 'sites', DataOptions> {
  const all = dataOptionsOf(options);
  const part = (ofSites: boolean): DataOptions =>
    Object.fromEntries(Object.entries(all).filter(([name]) => SITE_OPTIONS.some((each) => each === name) === ofSites));
  const own = { sheet: options.sitesSheet, decimal: options.sitesDecimal, encoding: options.sitesEncoding };
  return { main: options.sites === undefined ? all : part(false), sites: { ...part(true), ...own } };
}
