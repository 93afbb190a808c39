import type { ReactElement } from 'react';
import { toSheet } from '../../../data/sheetFrame';
import { extend, withExisting } from '../../../state/network/extension';
import type { LoadedNetwork } from '../../../state/network/study';

export function StationMark({ isExisting }: { isExisting: boolean }): ReactElement {
  return <rect className="station" data-existing={isExisting} x={-3} y={-3} width={6} height={6} />;
}

/** The keyboard reaches the same choice in the list of stations. */
export function StationLayer({ network, isEditable }: { network: LoadedNetwork; isEditable: boolean }): ReactElement {
  const stations = network.dataset.extension?.stations ?? [];
  const points = toSheet(
    network.map.frame,
    stations.map(({ x, y }) => [x, y]),
  );
  const toggle = (clicked: string): void => {
    const existing = new Set(stations.filter(({ isExisting }) => isExisting).map(({ label }) => label));
    void extend(withExisting(network, (label) => existing.has(label) !== (label === clicked)));
  };
  return (
    <g className="station-layer" data-editable={isEditable} aria-hidden>
      {stations.map(({ label, name, isExisting }, k) => (
        <g
          key={label}
          transform={`translate(${points[k].join(' ')})`}
          data-station={label}
          onClick={() => toggle(label)}
        >
          <title>{`${name ? `${name} (${label})` : label}: ${isExisting ? 'existing' : 'not counted'}. A click changes that.`}</title>
          <g className="marker on-top">
            <StationMark isExisting={isExisting} />
          </g>
        </g>
      ))}
    </g>
  );
}
