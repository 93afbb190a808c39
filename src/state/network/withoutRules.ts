// The best design without the rules, to say what they cost.
import type { Result } from '../../network/result';
import { withoutRules } from '../../network/rules/cost';
import { identityText } from '../../network/saved/identity';
import { hasRules } from '../../network/settings';
import { networkAnalysis } from './analysis';
import { type Run, useSearch } from './search';
import { useStudy } from './study';

export const withoutRulesSearch = networkAnalysis<Result>();

export function withoutRulesKey({ settings }: Run): string {
  return identityText(withoutRules(settings));
}

useSearch.subscribe(({ run, active }, before) => {
  if (active > before.active) withoutRulesSearch.postpone();
  const { network } = useStudy.getState();
  const hasEnded = active === 0 && before.active > 0;
  if (!hasEnded || !network || !run || !hasRules(run.settings)) return;
  const [key, { settings, snapshot }] = [withoutRulesKey(run), run];
  // Someone who has stopped the search does not want a longer one to start.
  const secondsSpent = snapshot.verdict?.status === 'stopped' ? 0 : snapshot.ownSeconds;
  if (withoutRulesSearch.use.getState().key !== key)
    void withoutRulesSearch.start(key, (remote) => remote.withoutRules(network.dataset, settings, secondsSpent));
});
