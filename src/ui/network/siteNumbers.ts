// The chosen sites have the same numbers on the map, in the table and in the report.
import { useMemo } from 'react';
import { shownRun, useSearch } from '../../state/network/search';
import { inNumberedOrder } from '../../study/exports/designRows';

export function useNumberedSites(): number[] {
  const sites = useSearch((search) => shownRun(search)?.snapshot.design.sites);
  const required = useSearch((search) => shownRun(search)?.settings.required);
  return useMemo(() => inNumberedOrder(sites ?? [], required ?? []), [sites, required]);
}
