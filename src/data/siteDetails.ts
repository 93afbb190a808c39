import { InputError } from '../common/inputError';
import { labelKey } from '../common/labels';
import { counted, quoted, quotedList } from '../common/wording';
import type { Space } from './options';
import { statusNotes } from './status';
import { bareSite, type Site, type SiteTable } from './tables/siteTable';

/** Where each site of a dataset stands, and what else its table says of it, in the dataset's order. */
export interface SiteDetails {
  space: Space | 'correlation';
  /** NaN for a site without coordinates. */
  x: number[];
  y: number[];
  /** Only if it counts in distances. On the globe, in km. */
  z?: number[];
  /** If the sites are cells of a field. */
  grid?: SiteTable['grid'];
  names: string[];
  /** NaN where there is none. */
  costs: number[];
  groups: string[];
  statuses: string[];
  /** The table's columns of numbers, by header. NaN where a site has none. */
  columns: Map<string, number[]>;
  /** Its columns that could give groups. Empty where a site has none. */
  groupings: Map<string, string[]>;
  notes: string[];
}

export interface Match {
  /** One for each label of the data, under that label. */
  sites: Site[];
  /** Labels of the data. */
  withoutCoordinates: string[];
  withoutData: Site[];
  /** For lack of labels. */
  isInOrder: boolean;
  notes: string[];
}

/** The labels that only one of the two files has. */
export type Unmatched = Record<'withoutCoordinates' | 'withoutData', string[]>;

export function siteDetailsOf(space: SiteDetails['space'], sites: Site[]): SiteDetails {
  const all = <Key extends keyof Site>(key: Key): Site[Key][] => sites.map((site) => site[key]);
  const statuses = all('status');
  const columnsOf = <T>(maps: (Map<string, T> | undefined)[], none: T): Map<string, T[]> => {
    const names = new Set(maps.flatMap((map) => [...(map?.keys() ?? [])]));
    return new Map([...names].map((name) => [name, maps.map((map) => map?.get(name) ?? none)]));
  };
  return {
    space,
    x: all('x'),
    y: all('y'),
    ...(sites.some(({ z }) => z !== undefined) && { z: sites.map(({ z = NaN }) => z) }),
    names: all('name'),
    costs: all('cost'),
    groups: all('group'),
    statuses,
    columns: columnsOf(all('numbers'), NaN),
    groupings: columnsOf(all('texts'), ''),
    notes: statusNotes(statuses),
  };
}

/** Without a table of sites, nothing is known of any. */
export function bareSiteDetails(labels: string[]): SiteDetails {
  return siteDetailsOf(
    'correlation',
    labels.map((label) => bareSite(label)),
  );
}

export function matchSites({ labels, hasLabels }: { labels: string[]; hasLabels: boolean }, table: SiteTable): Match {
  const notes = [...table.notes];
  const by = (keyOf: (site: Site) => string | null): Map<string | null, Site> =>
    new Map(table.sites.map((site) => [keyOf(site), site]));
  const byLabel = by(({ label }) => label);
  const [byKey, byName] = [by(({ label }) => label && labelKey(label)), by(({ name }) => labelKey(name))];
  let matches = labels.map((label) => byLabel.get(label) ?? byKey.get(labelKey(label)) ?? byName.get(labelKey(label)));

  const isInOrder = (!hasLabels || table.sites[0].label === null) && matches.includes(undefined);
  if (isInOrder) {
    if (table.sites.length !== labels.length) {
      const counts = `the data have ${counted(labels.length, 'site')} and the coordinates have ${table.sites.length}`;
      throw new InputError(`Without labels in both files, sites are matched in order, but ${counts}.`);
    }
    matches = table.sites;
    notes.push('One of the files has no labels, so the coordinates were matched to the sites in order.');
  }
  const sites = matches.map((site = bareSite(null), i) => ({
    ...site,
    label: labels[i],
    name: site.name || (isInOrder ? (site.label ?? '') : ''),
  }));

  const used = new Set(matches);
  const withoutData = table.sites.filter((site) => !used.has(site));
  const withoutCoordinates = labels.filter((_, i) => Number.isNaN(sites[i].x + sites[i].y));
  const spare = unmatchedLabels({ withoutCoordinates, withoutData }).withoutData;
  const hint = zerosHint(withoutCoordinates, spare);
  if (withoutCoordinates.length === labels.length) {
    const examples = `${quoted(labels[0])} in the matrix, ${quoted(table.sites[0].label ?? '')} in the coordinates`;
    throw new InputError(
      `No site of the matrix has coordinates under its label (the first labels are ${examples})${hint}.`,
    );
  }
  if (withoutCoordinates.length > 0)
    notes.push(`Not on the map, for lack of coordinates: ${quotedList(withoutCoordinates)}${hint}.`);
  if (spare.length > 0) notes.push(`In the table of sites, but not in the data: ${quotedList(spare)}.`);
  return { sites, withoutCoordinates, withoutData, isInOrder, notes };
}

export function unmatchedLabels({
  withoutCoordinates,
  withoutData,
}: Pick<Match, 'withoutCoordinates' | 'withoutData'>): Unmatched {
  return { withoutCoordinates, withoutData: withoutData.map(({ label, name }) => label ?? name) };
}

/** Spreadsheets drop leading zeros, but "007" and "7" may be two stations, so they are not matched. */
function zerosHint(labels: string[], others: string[]): string {
  const bare = (label: string): string => label.replace(/^0+(?=\d)/, '');
  const byBare = new Map(others.map((other) => [bare(other), other]));
  const label = labels.find((each) => byBare.has(bare(each)));
  if (label === undefined) return '';
  return `; ${quoted(label)} and ${quoted(byBare.get(bare(label)) ?? '')} differ only in leading zeros, which one file may have lost`;
}
