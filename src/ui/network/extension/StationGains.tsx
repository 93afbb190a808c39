// What each new station buys.
import './extension.css';
import { type ReactElement, useMemo } from 'react';
import { digitsToTell, formatError } from '../../../common/wording';
import type { Extension } from '../../../data/dataset';
import { additionsOf } from '../../../network/extension';
import { pointAt } from '../../../state/network/focus';
import { shownRun, useSearch } from '../../../state/network/search';
import { type LoadedNetwork, useStudy } from '../../../state/network/study';
import { surfaceCsv } from '../../../study/exports/surfaceCsv';
import { DownloadButton } from '../../controls/DownloadButton';
import { downloadCsv } from '../../shell/download';
import { Panel } from '../../shell/Panel';
import { useNumberedSites } from '../siteNumbers';
import { siteTitle } from '../siteText';

interface Props {
  network: LoadedNetwork;
  extension: Extension;
}

export default function StationGains({ network, extension }: Props): ReactElement | null {
  const key = useSearch((search) => shownRun(search)?.snapshot.design.sites.join());
  const unit = useStudy(({ settings }) => settings.unit);
  const numbered = useNumberedSites();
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
      topic="extending"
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
                <th scope="row">
                  + no. {numbered.indexOf(site) + 1}, {siteTitle(network, site)}
                </th>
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
