// How far the model behind new stations can be trusted.
import { Radio } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatError } from '../../../common/wording';
import type { Extension } from '../../../data/dataset';
import { modelName } from '../../../data/models/kernels';
import { extend } from '../../../state/network/extension';
import { Panel } from '../../shell/Panel';

export default function ModelChecks({ extension: { checks } }: { extension: Extension }): ReactElement {
  return (
    <Panel title="Check of the model" topic="extending" className="table-panel">
      <table className="sites">
        <thead>
          <tr>
            <th scope="col">Model</th>
            <th scope="col">Real error</th>
            <th scope="col">Its claim</th>
          </tr>
        </thead>
        <tbody>
          {checks.map(({ kernel, actual, claimed, isUsed }) => (
            <tr key={modelName(kernel)}>
              <th scope="row">
                <Radio
                  size="xs"
                  name="model"
                  label={modelName(kernel)}
                  checked={isUsed}
                  onChange={() =>
                    void extend({
                      model: kernel.model,
                      smoothness: kernel.model === 'matern' ? kernel.smoothness : undefined,
                    })
                  }
                />
              </th>
              <td>{formatError(actual, '')}</td>
              <td>{formatError(claimed, '')}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="help">
        Cross-validation: each station is left out in turn, and kriged from the others. Trust a model whose real error
        is small, and near its claim.
      </p>
    </Panel>
  );
}
