// A saved search as the page holds it. Copying tens of thousands of open nodes would hold the page up, so the search's worker
// writes them as one text, which goes into storage as it is.
import type { SavedSearch } from '../network/saved/savedSearch';
import type { SavedNode } from '../search/checkpoint';
import { toJson } from './json';

export interface PackedSearch extends Omit<SavedSearch, 'open'> {
  openCount: number;
  openJson: string;
}

export function packedSearch({ open, ...rest }: SavedSearch): PackedSearch {
  return { ...rest, openCount: open.length, openJson: toJson(open) };
}

export function unpackedSearch({ openJson, openCount, ...rest }: PackedSearch): SavedSearch {
  const open = openCount > 0 ? (JSON.parse(openJson) as SavedNode[]) : [];
  // An infinite bound goes by name.
  for (const node of open) node[0] = Number(node[0]);
  return { open, ...rest };
}

const texts = new WeakMap<object, () => string>();

/** `fields` with the search, which is unpacked only for whoever reads it. */
export function withSearch<Fields extends object>(
  fields: Fields,
  packed: PackedSearch,
): Fields & { search: SavedSearch } {
  const result = {
    ...fields,
    get search(): SavedSearch {
      return unpackedSearch(packed);
    },
  };
  texts.set(result, () => {
    const withoutNodes = toJson({ search: unpackedSearch({ ...packed, openCount: 0 }), ...fields });
    return `{"search":{"open":${packed.openJson}${withoutNodes.slice('{"search":{"open":[]'.length)}`;
  });
  return result;
}

/** The same as `toJson`, but quick for what `withSearch` has made. */
export function resultJson(result: object): string {
  return texts.get(result)?.() ?? toJson(result);
}
