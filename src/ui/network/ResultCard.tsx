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
import { isStale, type Run, type Snapshot, solve, stop, useSearch } from '../../state/search';
import { type LoadedNetwork, useStudy } from '../../state/study';
import { counted } from '../../wording';
import { percent } from './siteText';

export function ResultCard({ network }: { network: LoadedNetwork }): ReactElement {
  const { run, active, isPaused, error } = useSearch();
  const settings = useStudy((study) => study.settings);
  const stale = run !== null && isStale(run, settings);
  const isSearching = active > 0;
  const status = run?.snapshot.verdict?.status;

  // No spinner: without a GPU, its animation takes a tenth of a core from the search.
  let icon = <IconCircleHalf2 size={28} color="var(--chosen)" />;
  if (isSearching) icon = isPaused ? <IconPlayerPause size={28} /> : <IconHourglass size={28} color="var(--bound)" />;
  else if (stale) icon = <IconHistory size={28} color="var(--muted)" />;
  else if (status === 'optimal') icon = <IconCircleCheckFilled size={28} color="var(--bound)" />;

  return (
    <section className="panel result" aria-label="Result" data-stale={stale}>
      <div aria-hidden>{icon}</div>
      <div className="result-text">
        {/* Announcing each step of a search would drown a screen reader. */}
        <p className="headline" role="status" aria-busy={isSearching} data-seconds={run?.snapshot.seconds}>
          {run
            ? sentenceOf(run, network, isSearching, isPaused)
            : isSearching
              ? 'Looking for a first design…'
              : 'No design yet.'}
        </p>
        <p className="help two-lines">
          {run && meaningOf(run.snapshot, network)}
          <span className="figures">{run && figuresOf(run.snapshot)}</span>
        </p>
        {error && (
          <p className="result-notice" role="alert">
            <IconAlertTriangle size={16} color="var(--negative)" /> {error}
          </p>
        )}
        {stale && !error && <p className="result-notice">The settings have changed since this result.</p>}
      </div>
      <div className="panel-actions">
        {isSearching && stale && !error && <Button onClick={() => void solve()}>Solve again</Button>}
        <Button
          w={112}
          px={0}
          variant={isSearching || (run && !stale) ? 'default' : 'filled'}
          onClick={isSearching ? stop : () => void solve()}
        >
          {isSearching ? 'Stop' : run ? 'Solve again' : 'Solve'}
        </Button>
      </div>
    </section>
  );
}

function sentenceOf(
  { settings, snapshot }: Run,
  { dataset }: LoadedNetwork,
  isSearching: boolean,
  isPaused: boolean,
): string {
  const unfinished = isPaused ? 'paused' : isSearching ? 'searching' : 'stopped';
  return headline({
    status: snapshot.verdict?.status ?? unfinished,
    settings,
    siteCount: dataset.labels.length,
    gap: snapshot.bound - snapshot.design.value,
    seconds: snapshot.seconds,
  });
}

function meaningOf({ design, verdict }: Snapshot, { dataset }: LoadedNetwork): string {
  const n = dataset.labels.length;
  const chosen = new Set(design.sites);
  const others = design.varianceLeft.filter((_, site) => !chosen.has(site) && dataset.covariance[site * (n + 1)] > 0);
  const explained = 1 - others.reduce((sum, share) => sum + share, 0) / others.length;
  return [
    others.length > 0 &&
      `On average they explain ${percent(explained)} of the variance at the other ${counted(others.length, 'site')}.`,
    verdict?.status !== 'optimal' && 'Nats measure information; 0 would be a proof.',
    ...(verdict?.notes ?? []),
  ]
    .filter(Boolean)
    .join(' ');
}

function figuresOf({ design, bound, nodes }: Snapshot): string {
  return `Log-determinant ${design.value.toFixed(6)} · bound ${bound.toFixed(6)} · ${counted(nodes, 'node').replace(' ', '\u00a0')}`;
}
