// The best design without the rules, to say what they cost.
import type { Result } from '../../network/result';
import { hasRules, SIDE_SEARCH_SECONDS } from '../../network/settings';
import { withoutRules } from '../../network/rules/report';
import { networkAnalysis } from './analysis';
import { type Run, useSearch } from './search';
import { useStudy } from './study';

export const freeOptimum = networkAnalysis<Result>();

export function freeKey({ settings }: Run): string {
  const { size, required, forbidden, targets, minimize, anySize } = withoutRules(settings);
  return JSON.stringify([size, required, forbidden, targets, minimize, anySize]);
}

useSearch.subscribe(({ run, active }, before) => {
  if (active > before.active) freeOptimum.postpone();
  const { network } = useStudy.getState();
  const hasEnded = active === 0 && before.active > 0;
  if (!hasEnded || !network || !run || !hasRules(run.settings) || freeOptimum.use.getState().key === freeKey(run))
    return;
  const settings = { ...withoutRules(run.settings), timeLimit: SIDE_SEARCH_SECONDS };
  void freeOptimum.start(freeKey(run), (remote) => remote.search(network.dataset, settings));
});
