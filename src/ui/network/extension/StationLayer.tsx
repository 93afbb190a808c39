import type { ReactElement } from 'react';
import { openCard, useFocus } from '../../../state/network/focus';
import type { LoadedNetwork } from '../../../state/network/study';
import { Marker } from '../../charts/Marker';
import { stationPoints } from '../map/marks';

/** The keyboard reaches the stations in their list. */
export function StationLayer({ network, opensCards }: { network: LoadedNetwork; opensCards: boolean }): ReactElement {
  const selected = useFocus(({ card }) => (card && 'station' in card ? card.station : null));
  const points = stationPoints(network);
  return (
    <g className="station-layer" data-opens-cards={opensCards} aria-hidden>
      {network.dataset.extension?.stations.map(({ label, name, isExisting }, k) => (
        <g
          key={label}
          transform={`translate(${points[k].join(' ')})`}
          data-station={label}
          data-selected={label === selected}
          onClick={() => openCard({ station: label })}
        >
          <title>{`${name ? `${name} (${label})` : label}: ${isExisting ? 'existing' : 'not counted'}`}</title>
          <g className="marker on-top">
            {label === selected && <circle r={14} fill="none" stroke="var(--ink)" strokeWidth={2} />}
            <Marker kind={isExisting ? 'existing' : 'notCounted'} />
          </g>
        </g>
      ))}
    </g>
  );
}
