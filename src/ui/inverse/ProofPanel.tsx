import type { ReactElement } from 'react';
import { PROOF_SECONDS } from '../../inverse/limits';
import { proofSentence } from '../../inverse/report';
import { whyUnprovable } from '../../inverse/validate';
import { proof, prove } from '../../state/inverse/analyses';
import { solver } from '../../state/inverse/solving';
import { StartStop } from '../controls/StartStop';
import { Panel } from '../shell/Panel';
import type { Shown } from './shown';

export function ProofPanel({ shown: { problem, placement, isOutdated } }: { shown: Shown }): ReactElement {
  const { result, progress, error } = proof.use();
  const isSolving = solver.use((solving) => solving.work !== null);
  const obstacle = whyUnprovable(problem);
  const canStart = !obstacle && placement && !isSolving && !isOutdated && result?.status !== 'optimal';
  const start = (): void => void (placement && prove(problem, placement));
  const offer = `Branch and bound can close the gap of a small problem. It searches for up to ${PROOF_SECONDS} s.`;
  return (
    <Panel
      title="Proof"
      topic="inverseResult"
      actions={
        <StartStop
          progress={progress}
          startLabel={canStart ? 'Prove it' : null}
          start={start}
          stop={() => proof.stop()}
        />
      }
    >
      <p className="help two-lines">
        {isOutdated && result && 'For the earlier settings. '}
        {error ??
          (result
            ? proofSentence(result, progress !== null)
            : obstacle
              ? `${obstacle}${problem.model.kind === 'matrix' ? '' : ' Try D on a grid of 10.'}`
              : offer)}
      </p>
    </Panel>
  );
}
