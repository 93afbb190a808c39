import type { ReactElement } from 'react';
import { counted, percent, rounded } from '../../common/wording';
import { measureOf } from '../../network/goals';
import { targetVariances } from '../../network/targets';
import { pointAt } from '../../state/network/focus';
import { shownRun, useSearch } from '../../state/network/search';
import type { LoadedNetwork } from '../../state/network/study';
import { Panel } from '../shell/Panel';
import { siteTitle } from './siteText';

export function TargetsPanel({ network }: { network: LoadedNetwork }): ReactElement | null {
  const design = useSearch((search) => shownRun(search)?.snapshot.design);
  const settings = useSearch((search) => shownRun(search)?.settings);
  if (!design || !settings?.targets.length) return null;
  const [{ targets }, { derived }] = [settings, measureOf(settings)];
  return (
    <Panel title="What is learned" topic="targets" className="table-panel">
      {derived && <p className="lead">{derived.sentence(design.value)}</p>}
      <div className="table-scroll" tabIndex={0} role="group" aria-label="Each target">
        <table className="sites" onPointerLeave={() => pointAt()}>
          <thead>
            <tr>
              <th scope="col">{counted(targets.length, 'target')}</th>
              <th scope="col">Before</th>
              <th scope="col">After</th>
              <th scope="col">Left</th>
            </tr>
          </thead>
          <tbody>
            {targetVariances(network.dataset, targets, design).map(({ site, before, after }) => (
              <tr key={site} onPointerEnter={() => pointAt(site)}>
                <th scope="row">{siteTitle(network, site)}</th>
                <td>{rounded(before)}</td>
                <td>{rounded(after)}</td>
                <td>{percent(after / before)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p className="help">Each target’s variance without any sensor, and given the chosen sites.</p>
    </Panel>
  );
}
