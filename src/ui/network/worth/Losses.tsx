import { type ReactElement, useEffect, useMemo } from 'react';
import type { Score } from '../../../problems/entropy/worth/score';
import { pointAt } from '../../../state/focus';
import { useSearch } from '../../../state/search';
import type { LoadedNetwork } from '../../../state/study';
import { chosenScore, score } from '../../../state/worth';
import { designMarks } from '../map/marks';
import { SensorMap } from '../map/SensorMap';
import { siteTitle } from '../siteText';

const tenths = (share: number): string => `${(100 * share).toFixed(1)}%`;
const change = (cost: number): string => `${cost > 0 ? '−' : '+'}${Math.abs(cost).toFixed(2)}`;

export function ChosenLosses({ network }: { network: LoadedNetwork }): ReactElement {
  const sites = useSearch(({ run }) => run?.snapshot.design.sites);
  const forbidden = useSearch(({ run }) => run?.settings.forbidden);
  const { result, error } = chosenScore.use();
  useEffect(() => score(chosenScore, network, sites ?? [], forbidden ?? []), [network, sites, forbidden]);
  const marks = useMemo(() => designMarks(network.dataset.labels.length, result?.design), [network, result]);
  if (!result) return <p className="lead">{error ?? 'Waiting for a design…'}</p>;
  return (
    <>
      <p className="lead">
        Together the chosen sites explain {tenths(result.design.explained)} of the variance elsewhere. The one that
        would be missed most comes first.
      </p>
      <SensorMap network={network} marks={marks} label="The chosen sites" className="low" />
      <LossTable network={network} result={result} />
    </>
  );
}

export function LossTable({ network, result }: { network: LoadedNetwork; result: Score }): ReactElement {
  return (
    <>
      <div className="table-scroll" tabIndex={0} role="group" aria-label="What each site is worth">
        <table className="sites losses" onPointerLeave={() => pointAt()}>
          <thead>
            <tr>
              <th scope="col">If this fails</th>
              <th scope="col">Explained</th>
              <th scope="col">Score</th>
              <th scope="col">Best stand-in</th>
              <th scope="col">Score with it</th>
            </tr>
          </thead>
          <tbody>
            {result.losses
              .toSorted((a, b) => a.explained - b.explained)
              .map(({ site, explained, cost, standIn }) => (
                <tr key={site} onPointerEnter={() => pointAt(site, ...(standIn ? [standIn.site] : []))}>
                  <th scope="row">{siteTitle(network, site)}</th>
                  <td>{tenths(explained)}</td>
                  <td>{change(cost)}</td>
                  <td>{standIn ? siteTitle(network, standIn.site) : 'None'}</td>
                  <td>{standIn ? change(standIn.cost) : '–'}</td>
                </tr>
              ))}
          </tbody>
        </table>
      </div>
      <p className="help">
        Scores are changes in the log-determinant. The stand-in is the allowed site that restores most of it, which need
        not be a neighbour. Point at a row to find both on the map.
      </p>
    </>
  );
}
