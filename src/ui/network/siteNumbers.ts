// The chosen sites have the same numbers on the map, in the table and in the report.
import { useMemo } from 'react';
import { shownRun, useSearch } from '../../state/network/search';

/** What the search has added comes before what it was given. */
export function inNumberedOrder(sites: number[], required: number[]): number[] {
  const given = new Set(required);
  return sites.toSorted((a, b) => Number(given.has(a)) - Number(given.has(b)));
}

export function useNumberedSites(): number[] {
  const sites = useSearch((search) => shownRun(search)?.snapshot.design.sites);
  const required = useSearch((search) => shownRun(search)?.settings.required);
  return useMemo(() => inNumberedOrder(sites ?? [], required ?? []), [sites, required]);
}
