// What each new station buys, and how far the model behind it can be trusted.
import './extension.css';
import { Radio } from '@mantine/core';
import { type ReactElement, useMemo } from 'react';
import { digitsToTell, formatError } from '../../../common/wording';
import type { Extension } from '../../../data/dataset';
import { modelName } from '../../../data/models/kernels';
import { additionsOf } from '../../../network/extension';
import { extend } from '../../../state/network/extension';
import { pointAt } from '../../../state/network/focus';
import { shownRun, useSearch } from '../../../state/network/search';
import { type LoadedNetwork, useStudy } from '../../../state/network/study';
import { surfaceCsv } from '../../../study/exports/surfaceCsv';
import { DownloadButton } from '../../controls/DownloadButton';
import { downloadCsv } from '../../shell/download';
import { Panel } from '../../shell/Panel';
import { siteTitle } from '../siteText';

interface Props {
  network: LoadedNetwork;
  extension: Extension;
}

export default function ExtensionPanels(props: Props): ReactElement {
  return (
    <>
      <Steps {...props} />
      {props.extension.checks.length > 0 && <ModelChecks {...props} />}
    </>
  );
}

function Steps({ network, extension }: Props): ReactElement | null {
  const key = useSearch((search) => shownRun(search)?.snapshot.design.sites.join());
  const unit = useStudy(({ settings }) => settings.unit);
  const additions = useMemo(
    () => (key ? additionsOf(network.dataset, key.split(',').map(Number)) : null),
    [network, key],
  );
  if (!additions) return null;
  const errors = [extension.before, ...additions.steps.map(({ error }) => error)];
  const told = (error: number): string => formatError(error, '', 'nearest', digitsToTell(errors[0], errors[1]));
  const download = (): void => downloadCsv('error-surface.csv', surfaceCsv(extension, additions, network.map.space));
  return (
    <Panel
      title="What each buys"
      className="table-panel"
      actions={<DownloadButton onClick={download}>Download the surface</DownloadButton>}
    >
      <div className="table-scroll" tabIndex={0} role="group" aria-label="Each new station">
        <table className="sites steps" onPointerLeave={() => pointAt()}>
          <thead>
            <tr>
              <th scope="col">With</th>
              <th scope="col">Error{unit && `, ${unit}`}</th>
              <th scope="col">Gain</th>
            </tr>
          </thead>
          <tbody>
            <tr>
              <th scope="row">No new station</th>
              <td>{told(errors[0])}</td>
              <td />
            </tr>
            {additions.steps.map(({ site, error }, k) => (
              <tr key={site} onPointerEnter={() => pointAt(site)}>
                <th scope="row">+ {siteTitle(network, site)}</th>
                <td>{told(error)}</td>
                <td>
                  <span
                    className="gain"
                    style={{ width: `${(2.5 * (errors[k] - error)) / (errors[0] - errors[1])}em` }}
                  />
                  {(errors[k] - error).toPrecision(2)}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p className="help">
        The root-mean-square error over the region, as the stations are added with the most useful first.
      </p>
    </Panel>
  );
}

function ModelChecks({ extension: { checks } }: Props): ReactElement {
  return (
    <Panel title="Check of the model" className="table-panel">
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
