import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import { OPTIMALITY_GAP } from '../../problems/entropy/tolerances';
import { boundRemark, formatValue, headline } from '../../problems/inverse/report';
import { proof } from '../../state/inverse/analyses';
import { useSetup } from '../../state/inverse/setup';
import { cancel, solve, stop, useSolving } from '../../state/inverse/solving';
import { formatGap } from '../../wording';
import { ResultFrame, type Standing } from '../shell/ResultFrame';

export function PlacementCard(): ReactElement {
  const { problem, fault } = useSetup();
  const { outcome, work, error } = useSolving();
  const found = proof.use((standing) => standing.result);
  const isStale = ((work ?? outcome)?.problem ?? problem) !== problem;
  const current = work && outcome?.problem !== work.problem ? null : outcome;
  const solved = work ? null : outcome?.solved;

  let standing: Standing = found?.status === 'optimal' ? 'proved' : 'bounded';
  if (work) standing = 'working';
  else if (isStale) standing = 'stale';

  let sentence = 'No design yet.';
  if (work) sentence = work.isStopping ? 'Stopping, and rounding the weights reached so far…' : `${work.activity}…`;
  else if (!problem) sentence = 'Open a forward matrix to begin.';
  else if (outcome && solved) sentence = headline(outcome.problem, solved.placement, solved.seconds, found);

  let figures = '';
  if (current && problem) {
    const { relaxation, designs } = current;
    const [best, { lowerBound }] = [found?.design ?? designs.best, found ?? relaxation];
    const bound = `lower bound ${formatValue(lowerBound, relaxation)}`;
    const name = current.problem.criterion === 'A' ? 'Trace' : 'Log-determinant';
    figures = best
      ? `${name} ${formatValue(best.value, relaxation)} · ${bound} · gap ≤ ${formatGap(found?.status === 'optimal' ? OPTIMALITY_GAP : best.value - lowerBound)}`
      : `${name}: ${bound}`;
  }

  const canSolve = problem && !fault;
  return (
    <ResultFrame
      standing={standing}
      isStale={isStale && problem !== null}
      sentence={sentence}
      seconds={solved?.seconds}
      remark={problem && solved && !found && [boundRemark(solved.placement), ...solved.placement.notes].join(' ')}
      error={fault?.message ?? error}
      figures={figures}
      figuresTitle="Of the posterior covariance: how much stays unknown. Lower is better, and no design gets below the bound."
    >
      {(!work || (isStale && canSolve)) && (
        <Button
          variant={canSolve && (isStale || !solved) ? 'filled' : 'default'}
          disabled={!canSolve}
          onClick={() => void solve()}
        >
          {solved && !isStale ? 'Solve again' : 'Solve'}
        </Button>
      )}
      {work && (
        <Button variant="default" onClick={work.isStopping ? cancel : stop}>
          {work.isStopping ? 'Give up' : 'Stop'}
        </Button>
      )}
    </ResultFrame>
  );
}
