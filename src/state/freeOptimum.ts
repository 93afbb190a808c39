// The best design without the rules, to say what they cost.
import type { Result } from '../../workers/searchRun';
import { SIDE_SEARCH_SECONDS } from '../problems/entropy/settings';
import { withoutRules } from '../problems/rules/report';
import { Analysis } from './analysis';
import { type Run, useSearch } from './search';
import { useStudy } from './study';

export const freeOptimum = new Analysis<Result>();

export function hasRules({ settings: { rules, required, forbidden } }: Run): boolean {
  return rules.length + required.length + forbidden.length > 0;
}

export function freeKey({ settings }: Run): string {
  const { size, required, forbidden, targets } = withoutRules(settings);
  return JSON.stringify([size, required, forbidden, targets]);
}

useSearch.subscribe(({ run, active }, before) => {
  if (active > before.active) freeOptimum.postpone();
  const { network } = useStudy.getState();
  const hasEnded = active === 0 && before.active > 0;
  if (!hasEnded || !network || !run || !hasRules(run) || freeOptimum.use.getState().key === freeKey(run)) return;
  const settings = { ...withoutRules(run.settings), timeLimit: SIDE_SEARCH_SECONDS };
  void freeOptimum.start(freeKey(run), (remote) => remote.search(network.dataset, settings));
});
