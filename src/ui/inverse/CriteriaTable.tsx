import type { ReactElement } from 'react';
import { remarkOnE } from '../../inverse/report';
import { DESIGN_LABELS, DESIGN_NAMES } from '../../inverse/rounding/roundings';
import { useChoices } from '../../state/inverse/analyses';
import { FigureTable } from '../charts/FigureTable';
import { Panel } from '../shell/Panel';
import type { Shown } from './shown';

const DIGITS = 7;
const COLUMNS = ['A', 'D', 'E'] as const;

export function CriteriaTable({ shown: { problem, found } }: { shown: Shown }): ReactElement {
  const picked = useChoices((choices) => choices.design);
  return (
    <Panel title="By each criterion" topic="inverseResult" className="criteria-panel">
      <FigureTable
        label="The criteria of each design"
        header={['Design', ...COLUMNS]}
        picked={DESIGN_LABELS[picked]}
        rows={DESIGN_NAMES.map((name) => [
          DESIGN_LABELS[name],
          ...COLUMNS.map((criterion) => found.designs[name]?.criteria[criterion].toPrecision(DIGITS)),
        ])}
      />
      <p className="help">A is the total variance that is left, and D its log-determinant. {remarkOnE(problem)}</p>
    </Panel>
  );
}
