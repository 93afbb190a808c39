import './resultCard.css';
import { Button } from '@mantine/core';
import {
  IconAlertTriangle,
  IconCircleCheckFilled,
  IconCircleHalf2,
  IconHistory,
  IconHourglass,
  IconPlayerPause,
} from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { headline } from '../../problems/entropy/headline';
import { useMapTool } from '../../state/mapTool';
import { isStale, setPaused, solve, stop, useSearch } from '../../state/search';
import { type LoadedNetwork, useStudy } from '../../state/study';
import { figuresOf, meaningOf } from './resultText';

/** Its height stays the same from state to state, since the map below must not move between two clicks. */
export function ResultCard({ network: { dataset } }: { network: LoadedNetwork }): ReactElement {
  const { run, active, isPaused, error, isInfeasible } = useSearch();
  const settings = useStudy((study) => study.settings);
  const lacksTargets = useMapTool((tool) => tool.wantsTargets) && settings.targets.length === 0;
  const stale = run !== null && isStale(run, settings);
  const isSearching = active > 0;
  const status = run?.snapshot.verdict?.status ?? (isPaused ? 'paused' : isSearching ? 'searching' : 'stopped');

  // No spinner: without a GPU, its animation takes a tenth of a core from the search.
  let icon = <IconCircleHalf2 size={28} color="var(--chosen)" />;
  if (isSearching) icon = isPaused ? <IconPlayerPause size={28} /> : <IconHourglass size={28} color="var(--bound)" />;
  else if (isInfeasible) icon = <IconAlertTriangle size={28} color="var(--error)" />;
  else if (stale) icon = <IconHistory size={28} color="var(--muted)" />;
  else if (status === 'optimal') icon = <IconCircleCheckFilled size={28} color="var(--bound)" />;

  let sentence = error ? 'No design yet.' : 'Looking for a first design…';
  if (run) {
    const { bound, design, seconds } = run.snapshot;
    sentence = headline({
      status,
      settings: run.settings,
      siteCount: dataset.labels.length,
      gap: bound - design.value,
      seconds,
    });
  }

  if (isInfeasible) sentence = 'These rules are infeasible: no design can keep them all.';

  let remark = <>{run && meaningOf(run.snapshot, dataset, run.settings)}</>;
  if (error) {
    remark = (
      <strong role="alert">
        <IconAlertTriangle size={14} color="var(--error)" /> {error}
        {isInfeasible && ' Loosen a rule, or change the number of sites.'}
      </strong>
    );
  } else if (stale) remark = <strong>The settings have changed since this result.</strong>;
  else if (lacksTargets)
    remark = <strong>Click a target on the map. Until then, this is for the whole network.</strong>;

  const solveButton = (
    <Button variant={stale && !error ? 'filled' : 'default'} onClick={() => void solve()}>
      {run ? 'Solve again' : 'Solve'}
    </Button>
  );
  return (
    <section className="panel result" aria-label="Result" data-stale={stale && !isInfeasible}>
      <div aria-hidden>{icon}</div>
      <div className="result-text">
        {/* Announcing each step of a search would drown a screen reader. */}
        <p className="headline" role="status" aria-busy={isSearching} data-seconds={run?.snapshot.seconds}>
          {sentence}
        </p>
        <p className="help">{remark}</p>
        <p
          className="help figures"
          title="The log-determinant is the score: how much information the chosen sites carry together."
        >
          {run && !isInfeasible && figuresOf(run.snapshot, run.settings)}
        </p>
      </div>
      <div className="result-actions">
        {(!isSearching || (stale && !error)) && solveButton}
        {isPaused && !stale && <Button onClick={() => setPaused(false)}>Resume</Button>}
        {isSearching && (
          <Button variant="default" onClick={stop}>
            Stop
          </Button>
        )}
      </div>
    </section>
  );
}
