import { Button } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import type { Solver } from '../../state/solver';
import type { HelpTopic } from './helpTopics';
import { ResultFrame, type ResultState } from './ResultFrame';

interface SolverCardProps<Problem, Found, Result extends Found> {
  solver: Solver<Problem, Found, Result>;
  topic: HelpTopic;
  /** What to say while there is no problem. */
  invitation: string;
  /** Of the last whole result. */
  sentence: string | undefined;
  remark: ReactNode;
  isProved?: boolean;
  /** Of the outcome, whole or not. */
  figures: ReactNode;
  figuresTitle: string;
}

export function SolverCard<Problem, Found, Result extends Found>(
  props: SolverCardProps<Problem, Found, Result>,
): ReactElement {
  const { solver, topic, invitation, remark, isProved, figures, figuresTitle } = props;
  const { problem, fault } = solver.useSetup();
  const { outcome, work, error } = solver.use();
  const isStale = problem !== null && ((work ?? outcome)?.problem ?? problem) !== problem;
  const showsOutcome = problem !== null && (!work || work.problem === outcome?.problem);
  const canSolve = problem !== null && !fault;
  const isFresh = problem !== null && !isStale && outcome !== null;

  let state: ResultState = isProved && problem ? 'proved' : 'bounded';
  if (work) state = 'working';
  else if (isStale) state = 'stale';

  let sentence = problem ? (props.sentence ?? 'No result yet.') : invitation;
  if (work) sentence = work.isStopping ? 'Stopping, and finishing what there is…' : `${work.activity}…`;

  const solve = (): void => void solver.solve();
  const halt = (): void => (work?.isStopping ? solver.cancel() : solver.stop());
  const label = work ? (work.isStopping ? 'Give up' : 'Stop') : isFresh ? 'Solve again' : 'Solve';
  return (
    <ResultFrame
      topic={topic}
      state={state}
      isStale={isStale && !work}
      sentence={sentence}
      seconds={work ? undefined : outcome?.solved?.seconds}
      remark={showsOutcome && !work && remark}
      error={fault?.message ?? error}
      figures={showsOutcome && figures}
      figuresTitle={figuresTitle}
    >
      {work && isStale && canSolve && <Button onClick={solve}>Solve</Button>}
      {/* One button, so that it keeps the focus. */}
      <Button
        variant={work || isFresh ? 'default' : 'filled'}
        disabled={!work && !canSolve}
        onClick={work ? halt : solve}
      >
        {label}
      </Button>
    </ResultFrame>
  );
}
