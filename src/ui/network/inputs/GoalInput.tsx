import type { ReactElement } from 'react';
import type { LoadedNetwork } from '../../../state/study';
import { Panel } from '../../shell/Panel';
import { NumberSetting } from './NumberSetting';

export function GoalInput({ network: { dataset } }: { network: LoadedNetwork }): ReactElement {
  return (
    <Panel title="Goal" className="goal-panel">
      <NumberSetting setting="size" label="Sites to choose" min={1} max={dataset.rank} />
      <p className="help">
        Vantage finds the sites that together carry the most information. Their score is the log-determinant of their
        covariance.
      </p>
    </Panel>
  );
}
