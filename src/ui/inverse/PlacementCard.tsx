import type { ReactElement } from 'react';
import { formatGap } from '../../common/wording';
import { boundRemark, formatValue, headline } from '../../inverse/report';
import { OPTIMALITY_GAP } from '../../network/goals/contracts';
import { proof } from '../../state/inverse/analyses';
import { solver } from '../../state/inverse/solving';
import { SolverCard } from '../shell/SolverCard';
import type { Shown } from './shown';

function figuresOf({ problem, found: { designs }, scale }: Shown, isProved: boolean): string {
  const bound = `lower bound ${formatValue(scale.lowerBound, scale)}`;
  const name = problem.criterion === 'A' ? 'Trace' : 'Log-determinant';
  if (!designs.best) return `${name}: ${bound}`;
  const { value } = designs.best;
  return `Best design: ${name.toLowerCase()} ${formatValue(value, scale)} · ${bound} · gap ≤ ${formatGap(isProved ? OPTIMALITY_GAP : value - scale.lowerBound)}`;
}

export function PlacementCard({ shown }: { shown: Shown | null }): ReactElement {
  const solved = solver.use(({ outcome }) => outcome?.solved);
  const proved = proof.use((state) => state.result);
  const isProved = proved?.status === 'optimal';
  return (
    <SolverCard
      topic="inverseResult"
      solver={solver}
      invitation="Open a forward matrix, and files that fit it."
      sentence={shown && solved ? headline(shown.problem, solved.result, solved.seconds, proved) : undefined}
      remark={
        shown && solved && !proved && [boundRemark(shown.problem, solved.result), ...solved.result.notes].join(' ')
      }
      isProved={isProved}
      figures={shown && figuresOf(shown, isProved)}
      figuresTitle="Of the posterior covariance: how much stays unknown. Lower is better, and no design gets below the bound."
    />
  );
}
