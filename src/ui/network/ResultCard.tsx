import { Button } from '@mantine/core';
import { type ReactElement, useMemo } from 'react';
import { measureOf } from '../../network/goals';
import { resume } from '../../state/network/focus';
import { useMapTool } from '../../state/network/mapTool';
import { useFileImport } from '../../state/network/reading';
import { canGoOn, goOn, headlineOf, isStale, solve, stop, useSearch } from '../../state/network/search';
import { type LoadedNetwork, useStudy } from '../../state/network/study';
import { ResultFrame, type ResultState } from '../shell/ResultFrame';
import { ResultAdvice } from './ResultAdvice';
import { figuresOf, meaningOf } from './resultText';

export function ResultCard({ network }: { network: LoadedNetwork }): ReactElement {
  const { run, savedRun, active, isPaused, error, isInfeasible } = useSearch();
  const reading = useFileImport((fileImport) => fileImport.progress);
  const settings = useStudy((study) => study.settings);
  const lacksTargets = useMapTool((tool) => tool.wantsTargets) && settings.targets.length === 0;
  const stale = run !== null && isStale(run, settings);
  const isSearching = active > 0;
  const status = run?.snapshot.verdict?.status ?? (isPaused ? 'paused' : isSearching ? 'searching' : 'stopped');

  let state: ResultState = status === 'optimal' ? 'proved' : 'bounded';
  if (reading) state = 'working';
  else if (isSearching) state = isPaused ? 'paused' : 'working';
  else if (isInfeasible) state = 'impossible';
  else if (stale) state = 'stale';

  let sentence = error ? 'No design yet.' : 'Looking for a first design…';
  if (run) sentence = headlineOf(run, network, status);
  if (isInfeasible) sentence = 'These rules are infeasible: no design can keep them all.';
  if (reading) sentence = `${reading}…`;

  const remark = lacksTargets ? (
    <strong>
      Click a site on the map, and make it a target on its card. Until then, this is for the whole network.
    </strong>
  ) : (
    run && (
      <>
        {meaningOf(run.snapshot, network.dataset, run.settings, true)}
        {!stale && <ResultAdvice network={network} run={run} />}
      </>
    )
  );

  const hasWorkLeft = useMemo(
    () => !isSearching && !error && canGoOn(savedRun, settings),
    [isSearching, error, savedRun, settings],
  );
  const isDue = stale && !error;
  const label = isSearching ? 'Stop' : hasWorkLeft ? 'Go on' : run ? 'Solve again' : 'Solve';
  const act = isSearching ? stop : hasWorkLeft ? goOn : solve;
  return (
    <ResultFrame
      topic="result"
      state={state}
      isStale={(stale || Boolean(run && error)) && !isInfeasible && !reading}
      sentence={sentence}
      seconds={run?.snapshot.seconds}
      remark={!reading && remark}
      error={error && isInfeasible ? `${error} Loosen a rule, or change the number of sites.` : error}
      figures={run && !isInfeasible && !reading && figuresOf(run.snapshot, run.settings)}
      figuresTitle={measureOf(run?.settings ?? settings).help}
    >
      {(hasWorkLeft || (isSearching && isDue)) && (
        <Button variant={isDue && !hasWorkLeft ? 'filled' : 'default'} onClick={() => void solve()}>
          Solve again
        </Button>
      )}
      {isPaused && !stale && <Button onClick={resume}>Resume</Button>}
      {/* One button, so that it keeps the focus. */}
      <Button variant={!isSearching && (isDue || hasWorkLeft) ? 'filled' : 'default'} onClick={() => void act()}>
        {label}
      </Button>
    </ResultFrame>
  );
}
