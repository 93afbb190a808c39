import type { ReactElement } from 'react';
import { remarkOnE } from '../../problems/inverse/report';
import { DESIGN_LABELS, DESIGN_NAMES } from '../../problems/inverse/rounding/roundings';
import { useChoices } from '../../state/inverse/analyses';
import { Panel } from '../shell/Panel';
import type { Shown } from './shown';

const DIGITS = 7;
const COLUMNS = ['A', 'D', 'E'] as const;

export function CriteriaTable({ shown: { problem, designs } }: { shown: Shown }): ReactElement {
  const picked = useChoices((choices) => choices.design);
  return (
    <Panel title="By each criterion" className="criteria-panel">
      <div className="table-scroll" tabIndex={0} role="group" aria-label="Rows of the table">
        <table className="sites criteria">
          <thead>
            <tr>
              <th>Design</th>
              {COLUMNS.map((criterion) => (
                <th key={criterion}>{criterion}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {DESIGN_NAMES.map((name) => (
              <tr key={name} data-pointed={name === picked}>
                <th scope="row">{DESIGN_LABELS[name]}</th>
                {COLUMNS.map((criterion) => (
                  <td key={criterion}>{designs[name] ? designs[name].criteria[criterion].toPrecision(DIGITS) : '…'}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p className="help">A is the total variance that is left, and D its log-determinant. {remarkOnE(problem)}</p>
    </Panel>
  );
}
