import { type ReactElement, useEffect, useMemo } from 'react';
import { rounded } from '../../../common/wording';
import { comparisonOf, measuresError } from '../../../network/goals';
import type { Score } from '../../../network/worth/score';
import { pointAt } from '../../../state/network/focus';
import { useSearch } from '../../../state/network/search';
import { type LoadedNetwork, useStudy } from '../../../state/network/study';
import { chosenScore, score } from '../../../state/network/worth';
import { designMarks, PLAIN_KEYS } from '../map/marks';
import { SensorMap } from '../map/SensorMap';
import { siteTitle } from '../siteText';

const tenths = (share: number): string => `${(100 * share).toFixed(1)}%`;

const pointsLost = (share: number): string => `${share < 0 ? '+' : '−'}${rounded(100 * Math.abs(share), 2)}`;

export function ChosenLosses({ network }: { network: LoadedNetwork }): ReactElement {
  const sites = useSearch(({ run }) => run?.snapshot.design.sites);
  const settings = useSearch(({ run }) => run?.settings);
  const { result, error } = chosenScore.use();
  useEffect(() => settings && score(chosenScore, network, sites ?? [], settings), [network, sites, settings]);
  const marks = useMemo(
    () => designMarks(network.dataset.labels.length, result?.design, settings),
    [network, result, settings],
  );
  if (!result) return <p className="lead">{error ?? 'Waiting for a design…'}</p>;
  return (
    <>
      <p className="lead">
        Together the chosen sites explain {tenths(result.design.explained)} of the variance{' '}
        {settings?.targets.length
          ? 'at the targets'
          : settings && measuresError(settings)
            ? 'at all sites'
            : 'elsewhere'}
        . The one that would be missed most comes first.
      </p>
      <SensorMap network={network} marks={marks} keys={PLAIN_KEYS} title="The chosen sites" className="low" />
      <LossTable network={network} result={result} />
    </>
  );
}

export function LossTable({ network, result }: { network: LoadedNetwork; result: Score }): ReactElement {
  const comparison = useStudy(({ settings }) => comparisonOf(settings));
  return (
    <>
      <div className="table-scroll" tabIndex={0} role="group" aria-label="What each site is worth">
        <table className="sites losses" onPointerLeave={() => pointAt()}>
          <thead>
            <tr>
              <th scope="col">If this fails</th>
              <th scope="col">Explained</th>
              <th scope="col">Best stand-in</th>
              <th scope="col">Makes up</th>
            </tr>
          </thead>
          <tbody>
            {result.losses
              .toSorted((a, b) => a.explained - b.explained)
              .map(({ site, explained, cost, standIn }) => (
                <tr key={site} onPointerEnter={() => pointAt(site, ...(standIn ? [standIn.site] : []))}>
                  <th scope="row">{siteTitle(network, site)}</th>
                  <td>{pointsLost(result.design.explained - explained)}</td>
                  <td>{standIn ? siteTitle(network, standIn.site) : 'None'}</td>
                  <td>{standIn && comparison ? `${Math.round(100 * comparison.madeUp(cost, standIn.cost))}%` : '–'}</td>
                </tr>
              ))}
          </tbody>
        </table>
      </div>
      <p className="help">
        Explained: the change in percentage points. The stand-in is the site that does best in its place and keeps the
        rules, which need not be a neighbour; it makes up that share of what the lost site brought. Point at a row to
        find both on the map.
      </p>
    </>
  );
}
