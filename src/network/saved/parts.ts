// Cuts a saved search into parts that need nothing of each other, and joins them again.
import { digestOf } from '../../common/digest';
import { InputError } from '../../common/inputError';
import type { BoundUsage } from '../../search/contracts';
import { isSameIdentity } from './identity';
import type { Part, SavedSearch } from './savedSearch';

export const MAX_PARTS = 10_000;

/** The nodes go to the parts in turn, the highest bound first, so that each part gets hard and easy ones. */
export function splitSearch(whole: SavedSearch, count: number): SavedSearch[] {
  const openByPart = Array.from({ length: count }, (): SavedSearch['open'] => []);
  whole.open.toSorted((a, b) => b[0] - a[0]).forEach((node, k) => openByPart[k % count].push(node));
  const common = {
    split: digestOf(JSON.stringify([count, whole])),
    bounds: openByPart.map((open) => open[0]?.[0] ?? -Infinity),
    nodesBefore: whole.nodes,
    secondsBefore: whole.seconds,
  };
  return openByPart.map((open, k) => ({
    ...whole,
    ...{ open: open.toReversed(), nodes: 0, seconds: 0, history: [], ending: 'stopped' },
    account: { ...whole.account, nodes: {} },
    part: { ...common, number: k + 1 },
  }));
}

export interface Merged {
  /** What is missing counts as discarded, at its bound from the cut. */
  search: SavedSearch;
  count: number;
  /** Numbers of parts. */
  missing: number[];
  unfinished: number[];
}

/** Each search comes with the name by which the user knows it. */
export function mergeSearches(given: { name: string; search: SavedSearch }[]): Merged {
  const [first] = given;
  const parts = given.map(({ name, search }) => ({ name, search, part: checkedPart(name, search, first) }));
  const nameOf = new Map<number, string>();
  for (const { name, part } of parts) {
    const twin = nameOf.get(part.number);
    if (twin !== undefined) throw new InputError(`${twin} and ${name} are both part ${part.number}, so leave one out.`);
    nameOf.set(part.number, name);
  }

  const { bounds, nodesBefore, secondsBefore } = parts[0].part;
  const searches = parts.map(({ search }) => search);
  const missing = bounds.map((_, k) => k + 1).filter((number) => !nameOf.has(number));
  const unfinished = parts.filter(({ search }) => search.open.length > 0).map(({ part }) => part.number);
  const total = (key: 'nodes' | 'seconds'): number => searches.reduce((sum, search) => sum + search[key], 0);
  const designs = new Map(searches.flatMap((search) => search.designs).map((design) => [String(design.sites), design]));
  const search: SavedSearch = {
    ...first.search,
    open: searches.flatMap(({ open }) => open),
    designs: [...designs.values()].sort((a, b) => b.value - a.value),
    discardedBound: Math.max(...searches.map((each) => each.discardedBound), ...missing.map((k) => bounds[k - 1])),
    nodes: nodesBefore + total('nodes'),
    seconds: secondsBefore + total('seconds'),
    account: jointUsage(searches),
    ending: missing.length + unfinished.length === 0 ? 'exhausted' : 'stopped',
    history: [],
    part: null,
  };
  return { search, count: bounds.length, missing, unfinished: unfinished.sort((a, b) => a - b) };
}

function checkedPart(name: string, { part, problem }: SavedSearch, first: { name: string; search: SavedSearch }): Part {
  if (!part) throw new InputError(`${name} is a whole search, not a part from vantage split.`);
  if (!isSameIdentity(problem, first.search.problem))
    throw new InputError(`${name} is of another problem than ${first.name}.`);
  if (part.split !== first.search.part?.split)
    throw new InputError(`${name} and ${first.name} come from different runs of vantage split.`);
  return part;
}

function jointUsage(searches: SavedSearch[]): BoundUsage {
  const nodes: BoundUsage['nodes'] = {};
  for (const [name, count] of searches.flatMap(({ account }) => Object.entries(account.nodes)))
    nodes[name] = (nodes[name] ?? 0) + count;
  return { atRoot: searches[0].account.atRoot, nodes };
}
