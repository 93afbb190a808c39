// The best design without the rules, to say what they cost.
import type { Result } from '../../network/result';
import { hasRules, SIDE_SEARCH_SECONDS } from '../../network/settings';
import { withoutRules } from '../../network/rules/report';
import { networkAnalysis } from './analysis';
import { type Run, useSearch } from './search';
import { useStudy } from './study';

export const withoutRulesSearch = networkAnalysis<Result>();

export function withoutRulesKey({ settings }: Run): string {
  const { size, required, forbidden, targets, minimize, anySize } = withoutRules(settings);
  return JSON.stringify([size, required, forbidden, targets, minimize, anySize]);
}

useSearch.subscribe(({ run, active }, before) => {
  if (active > before.active) withoutRulesSearch.postpone();
  const { network } = useStudy.getState();
  const hasEnded = active === 0 && before.active > 0;
  if (
    !hasEnded ||
    !network ||
    !run ||
    !hasRules(run.settings) ||
    withoutRulesSearch.use.getState().key === withoutRulesKey(run)
  )
    return;
  const settings = { ...withoutRules(run.settings), timeLimit: SIDE_SEARCH_SECONDS };
  void withoutRulesSearch.start(withoutRulesKey(run), (remote) => remote.search(network.dataset, settings));
});
