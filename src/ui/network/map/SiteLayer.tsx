import { type KeyboardEvent, memo, type MouseEvent, type ReactElement, type SyntheticEvent, useState } from 'react';
import type { MappedSites } from '../../../state/network/study';
import { siteTitle } from '../siteText';
import { Marker } from '../../charts/Marker';
import { type Mark, type Places, placesOf } from './marks';

interface SiteLayerProps {
  network: MappedSites;
  marks: Mark[];
  onPoint: (...sites: number[]) => void;
  onPick?: (site: number) => void;
  /** For Enter on a site, where a click could land anywhere. */
  onPlace?: (point: [number, number]) => void;
}

const DIRECTIONS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const REACH = 12;
const MANY_REQUIRED = 20;

function siteOf({ target }: SyntheticEvent): number {
  return Number((target as Element).closest('[data-site]')?.getAttribute('data-site'));
}

/** Where sites crowd, the nearest one, whichever lies on top. */
function siteUnder(event: MouseEvent<SVGGElement>, places: Places): number {
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(
    event.currentTarget.getScreenCTM()?.inverse(),
  );
  const distances = [...places.values()].map((point) => Math.hypot(point[0] - x, point[1] - y));
  // A click from a screen reader has no position.
  const isSynthetic = event.type === 'click' && event.detail === 0;
  return isSynthetic ? siteOf(event) : [...places.keys()][distances.indexOf(Math.min(...distances))];
}

/** The sites are one tab stop, and share their handlers. */
export const SiteLayer = memo(function SiteLayer({
  network,
  marks,
  onPoint,
  onPick,
  onPlace,
}: SiteLayerProps): ReactElement {
  const places = placesOf(network, marks);
  const [lastFocused, setLastFocused] = useState(0);
  const tabStop = places.has(lastFocused) ? lastFocused : places.keys().next().value;

  const onKeyDown = (event: KeyboardEvent<SVGGElement>): void => {
    const direction = DIRECTIONS[event.key];
    const point = places.get(siteOf(event));
    if (direction)
      event.currentTarget
        .querySelector<SVGGElement>(`[data-site="${nearestToward(places, siteOf(event), direction)}"]`)
        ?.focus();
    else if (event.key !== 'Enter' && event.key !== ' ') return;
    else if (onPlace && point) onPlace(point);
    else onPick?.(siteOf(event));
    event.preventDefault();
  };
  const onFocus = (event: SyntheticEvent): void => {
    setLastFocused(siteOf(event));
    onPoint(siteOf(event));
  };
  // A whole network of required sites would hide the few that were added to it.
  const hasManyRequired = [...places.keys()].filter((site) => marks[site].kind === 'required').length > MANY_REQUIRED;
  const isOnTop = (site: number): boolean =>
    marks[site].kind === 'chosen' || (marks[site].kind === 'required' && !hasManyRequired);

  return (
    <g
      className="site-layer"
      data-many-required={hasManyRequired}
      data-pickable={onPick !== undefined}
      onClick={(event) => onPick?.(siteUnder(event, places))}
      onKeyDown={onKeyDown}
      onFocus={onFocus}
      onBlur={() => onPoint()}
      onPointerMove={(event) => onPoint(siteUnder(event, places))}
      onPointerLeave={() => onPoint()}
    >
      {[...places].map(([site, point]) => (
        <Site
          key={site}
          site={site}
          point={point}
          title={siteTitle(network, site)}
          isTabStop={site === tabStop}
          {...marks[site]}
        />
      ))}
      {/* Drawn again on top of their neighbours: reordering the sites themselves would lose the focus. */}
      {[...places].map(
        ([site, point]) =>
          isOnTop(site) && (
            <g key={site} transform={`translate(${point.join(' ')})`} aria-hidden>
              <g className="marker on-top">
                <Marker kind={marks[site].kind} />
              </g>
            </g>
          ),
      )}
    </g>
  );
});

interface SiteProps extends Mark {
  site: number;
  point: [number, number];
  title: string;
  isTabStop: boolean;
}

const Site = memo(function Site({ site, point, title, isTabStop, kind, amount, text }: SiteProps): ReactElement {
  return (
    <g
      data-site={site}
      transform={`translate(${point.join(' ')})`}
      role="button"
      aria-label={`${title}: ${text}`}
      tabIndex={isTabStop ? 0 : -1}
    >
      <g className="marker">
        <Marker kind={kind} amount={amount} />
        <circle className="reach" r={REACH} />
      </g>
    </g>
  );
});

/** The nearest site that lies that way, where a step aside counts double; the same site if there is none. */
function nearestToward(places: Places, from: number, [dx, dy]: [number, number]): number {
  const [x, y] = places.get(from) ?? [0, 0];
  const costs = [...places.values()].map((point) => {
    const ahead = (point[0] - x) * dx + (point[1] - y) * dy;
    return ahead > 0 ? ahead + 2 * Math.abs((point[0] - x) * dy + (point[1] - y) * dx) : Infinity;
  });
  const least = Math.min(...costs);
  return least < Infinity ? [...places.keys()][costs.indexOf(least)] : from;
}
