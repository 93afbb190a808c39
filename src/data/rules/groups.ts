// The groups that a quota can name: those of the column of groups, or the values of any other column.
import { labelKey } from '../../common/labels';
import { quotedList } from '../../common/wording';
import type { SiteDetails } from '../siteDetails';

type Groups = Pick<SiteDetails, 'groups' | 'groupings' | 'statuses'>;

/** `name` may be "column=value". A string says what is wrong, and completes "The rule …". */
export function sitesInGroup(details: Groups, name: string): number[] | string {
  const having = (cells: string[], value: string): number[] =>
    [...cells.keys()].filter((site) => labelKey(cells[site]) === labelKey(value));
  const own = having(details.groups, name);
  if (own.length > 0) return own;

  const found = [...details.groupings]
    .map(([column, cells]) => ({
      column,
      sites: having(cells, name.startsWith(`${column}=`) ? name.slice(column.length + 1) : name),
    }))
    .filter(({ sites }) => sites.length > 0);
  if (new Set(found.map(({ sites }) => String(sites))).size === 1) return found[0].sites;
  if (found.length > 1)
    return `names a group that several columns have, so write one of ${quotedList(found.map(({ column }) => `${column}=${name}`))}`;
  const known = groupNames(details);
  return `names a group that no site has${known.length > 0 ? `; there are ${quotedList(known)}` : ''}`;
}

/** Those worth offering: all of the column of groups, or else those of the columns in which words come more than once. */
export function groupNames({ groups, groupings, statuses }: Groups): string[] {
  const distinct = (cells: string[]): string[] => [...new Set(cells)].filter(Boolean);
  if (groups.some(Boolean)) return distinct(groups);
  const columns = [...groupings].filter(([, cells]) => {
    const { length } = distinct(cells);
    return (
      length > 1 &&
      length < cells.filter(Boolean).length &&
      cells.some((cell) => /\p{L}/u.test(cell)) &&
      String(cells) !== String(statuses)
    );
  });
  return columns.flatMap(([column, cells]) =>
    distinct(cells).map((cell) => (columns.length > 1 ? `${column}=${cell}` : cell)),
  );
}
