// Several tables of sites as one.
import { InputError } from '../../common/inputError';
import { labelKey } from '../../common/labels';
import { counted, printable, quoted, quotedList } from '../../common/wording';
import type { Space } from '../options';
import type { Site, SiteTable } from './siteTable';

const SPACE_WORDS: Record<Space, string> = { geographic: 'degrees', plane: 'plane coordinates' };
/** As a share of the coordinates: more than a difference in printed digits. */
const MOVED = 1e-4;

/** All their sites. One that stands in several tables at the same place is one site, and the later table fills it in. */
export function joinSiteTables(tables: { name: string; table: SiteTable }[]): SiteTable {
  const [{ name: firstName, table: first }] = tables;
  if (tables.length === 1) return first;
  const sites = new Map<string, { site: Site; source: string }>();
  for (const [k, { name, table }] of tables.entries()) {
    if (table.space !== first.space)
      throw new InputError(
        `There are ${SPACE_WORDS[first.space]} in ${printable(firstName)}, but ${SPACE_WORDS[table.space]} in ${printable(name)}.`,
      );
    table.sites.forEach((own, row) => {
      const site = { ...own, label: own.label ?? (k === 0 ? String(row + 1) : `${k + 1}-${row + 1}`) };
      const earlier = sites.get(labelKey(site.label));
      if (earlier && areApart(earlier.site, site)) {
        throw new InputError(
          `The label ${quoted(site.label)} stands for one place in ${printable(earlier.source)} and for another in ${printable(name)}, so rename one of them.`,
        );
      }
      sites.set(labelKey(site.label), { site: earlier ? filledIn(earlier.site, site) : site, source: name });
    });
  }
  const note = `Joined ${counted(sites.size, 'site')} from ${tables.length} tables.`;
  const notes = [note, ...new Set(tables.flatMap(({ table }) => table.notes))];
  return { ...first, sites: [...sites.values()].map(({ site }) => site), notes };
}

/** A table of sites overrules the coordinates that came with the readings, which serve for the stations that it lacks. */
export function withSiteTable(own: SiteTable | null | undefined, table: SiteTable): SiteTable {
  if (!own) return table;
  const keys = new Set(table.sites.flatMap(({ label, name }) => [labelKey(label ?? ''), labelKey(name)]));
  const isJoinable = own.space === table.space && table.sites[0].label !== null;
  const ownByKey = new Map(own.sites.map((site) => [labelKey(site.label ?? ''), site]));
  const rest = own.sites.filter(({ label }) => !keys.has(labelKey(label ?? '')));
  // A table that fits no station is the wrong one, which matching it will report.
  if (!isJoinable || rest.length === own.sites.length)
    return {
      ...table,
      notes: [...table.notes, 'The table of sites is used, and not the coordinates in the readings.'],
    };
  const sites = table.sites.map((site) => {
    const earlier = ownByKey.get(labelKey(site.label ?? ''));
    return earlier ? filledIn(earlier, site) : site;
  });
  const exception =
    rest.length > 0 ? `, except for ${quotedList(rest.map(({ label }) => label ?? ''))}, which it lacks` : '';
  return {
    ...table,
    sites: [...sites, ...rest],
    notes: [...table.notes, `The table of sites overrules the coordinates in the readings${exception}.`],
  };
}

function areApart(a: Site, b: Site): boolean {
  return Math.hypot(a.x - b.x, a.y - b.y) > MOVED * Math.min(100, Math.hypot(a.x, a.y));
}

function filledIn(earlier: Site, later: Site): Site {
  const place = Number.isNaN(later.x + later.y) ? earlier : later;
  const both = <T>(a?: Map<string, T>, b?: Map<string, T>): Map<string, T> | undefined =>
    a && b ? new Map([...a, ...b]) : (a ?? b);
  return {
    ...{ ...later, x: place.x, y: place.y, z: place.z, cost: Number.isNaN(later.cost) ? earlier.cost : later.cost },
    ...{
      name: later.name || earlier.name,
      group: later.group || earlier.group,
      status: later.status || earlier.status,
    },
    ...{ numbers: both(earlier.numbers, later.numbers), texts: both(earlier.texts, later.texts) },
  };
}
