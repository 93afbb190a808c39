import { Button } from '@mantine/core';
import { type ReactElement, useMemo } from 'react';
import { measureOf } from '../../network/goals';
import { useMapTool } from '../../state/network/mapTool';
import { canGoOn, goOn, headlineOf, isStale, setPaused, solve, stop, useSearch } from '../../state/network/search';
import { type LoadedNetwork, useStudy } from '../../state/network/study';
import { ResultFrame, type ResultState } from '../shell/ResultFrame';
import { ResultAdvice } from './ResultAdvice';
import { figuresOf, meaningOf } from './resultText';

export function ResultCard({ network }: { network: LoadedNetwork }): ReactElement {
  const { run, savedRun, active, isPaused, error, isInfeasible } = useSearch();
  const settings = useStudy((study) => study.settings);
  const lacksTargets = useMapTool((tool) => tool.wantsTargets) && settings.targets.length === 0;
  const stale = run !== null && isStale(run, settings);
  const isSearching = active > 0;
  const status = run?.snapshot.verdict?.status ?? (isPaused ? 'paused' : isSearching ? 'searching' : 'stopped');

  let state: ResultState = status === 'optimal' ? 'proved' : 'bounded';
  if (isSearching) state = isPaused ? 'paused' : 'working';
  else if (isInfeasible) state = 'impossible';
  else if (stale) state = 'stale';

  let sentence = error ? 'No design yet.' : 'Looking for a first design…';
  if (run) sentence = headlineOf(run, network, status);
  if (isInfeasible) sentence = 'These rules are infeasible: no design can keep them all.';

  const remark = lacksTargets ? (
    <strong>Click a target on the map. Until then, this is for the whole network.</strong>
  ) : (
    run && (
      <>
        {meaningOf(run.snapshot, network.dataset, run.settings)}
        {!stale && <ResultAdvice network={network} run={run} />}
      </>
    )
  );

  const hasWorkLeft = useMemo(
    () => !isSearching && !error && canGoOn(savedRun, settings),
    [isSearching, error, savedRun, settings],
  );
  const isDue = stale && !error;
  const solveButton = (
    <Button variant={isDue && !hasWorkLeft ? 'filled' : 'default'} onClick={() => void solve()}>
      {run ? 'Solve again' : 'Solve'}
    </Button>
  );
  return (
    <ResultFrame
      state={state}
      isStale={stale && !isInfeasible}
      sentence={sentence}
      seconds={run?.snapshot.seconds}
      remark={remark}
      error={error && isInfeasible ? `${error} Loosen a rule, or change the number of sites.` : error}
      figures={run && !isInfeasible && figuresOf(run.snapshot, run.settings)}
      figuresTitle={measureOf(run?.settings ?? settings).help}
    >
      {(!isSearching || isDue) && solveButton}
      {isPaused && !stale && <Button onClick={() => setPaused(false)}>Resume</Button>}
      {/* One button, so that it keeps the focus. */}
      {(isSearching || hasWorkLeft) && (
        <Button variant={isSearching ? 'default' : 'filled'} onClick={isSearching ? stop : () => void goOn()}>
          {isSearching ? 'Stop' : 'Go on'}
        </Button>
      )}
    </ResultFrame>
  );
}
