import { InputError } from '../inputError';
import { counted, quoted, quotedList } from '../wording';
import type { Dataset } from './dataset';
import type { Site, SiteTable } from './siteTable';

/** Where each site of a dataset stands, in the dataset's order. */
export interface Placement {
  space: SiteTable['space'] | 'correlation';
  /** NaN for a site without coordinates. */
  x: number[];
  y: number[];
  names: string[];
  notes: string[];
}

export function matchSites({ labels, hasLabels }: Pick<Dataset, 'labels' | 'hasLabels'>, table: SiteTable): Placement {
  const notes = [...table.notes];
  const byName = new Map<string | null, Site>(table.sites.map((site) => [site.name, site]));
  const byLabel = new Map(table.sites.map((site) => [site.label, site]));
  let matches = labels.map((label) => byLabel.get(label) ?? byName.get(label));

  const lacksLabels = !hasLabels || table.sites[0].label === null;
  if (lacksLabels && matches.includes(undefined)) {
    if (table.sites.length !== labels.length) {
      const counts = `the matrix has ${counted(labels.length, 'site')} and the coordinates have ${table.sites.length}`;
      throw new InputError(`Without labels in both files, sites are matched in order, but ${counts}.`);
    }
    matches = table.sites.map((site) => ({ ...site, name: site.name || (site.label ?? '') }));
    notes.push('One of the files has no labels, so the coordinates were matched to the sites in order.');
  }

  const unplaced = labels.filter((_, i) => Number.isNaN((matches[i]?.x ?? NaN) + (matches[i]?.y ?? NaN)));
  if (unplaced.length === labels.length) {
    const examples = `${quoted(labels[0])} in the matrix, ${quoted(table.sites[0].label ?? '')} in the coordinates`;
    throw new InputError(`No site of the matrix has coordinates under its label (the first labels are ${examples}).`);
  }
  if (unplaced.length > 0) notes.push(`Not on the map, for lack of coordinates: ${quotedList(unplaced)}.`);
  return {
    space: table.space,
    x: matches.map((site) => site?.x ?? NaN),
    y: matches.map((site) => site?.y ?? NaN),
    names: matches.map((site) => site?.name ?? ''),
    notes,
  };
}
