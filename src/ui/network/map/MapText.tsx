// What is written on a map: numbers of sites, names of cities, the scale and the credit. The page and its pictures share it.
import type { ReactElement } from 'react';
import type { Point } from '../../../data/options';
import { pointOf } from '../../../data/sheetFrame';
import type { MappedSites } from '../../../state/network/study';
import type { Palette } from '../../shell/theme';
import { type City, CREDIT } from './geography/loadGeography';
import type { Tag } from './marks';
import { type Box, CITY_SIZE, NUMBER_SIZE, placeCities, type PlacedLabel, placeNumbers } from './placeLabels';
import { scaleBarOf } from './scaleBar';
import { toScreen, type Viewport } from './viewport';

interface MapTextProps {
  map: MappedSites['map'];
  viewport: Viewport;
  tags: Tag[];
  markerRadius: number;
  /** On the sheet: all that has a marker. */
  marked: Point[];
  cities: City[];
  /** Where buttons stand. */
  covered?: Box[];
  palette: Palette;
}

const FOOT = { height: 30, margin: 10 };
const CREDIT_SIZE = 9;
/** A narrower map has a smaller credit, below its scale. */
const ONE_LINE_WIDTH = 400;

export function MapText(props: MapTextProps): ReactElement {
  const { map, viewport, tags, markerRadius, marked, cities, covered = [], palette } = props;
  const { width, height } = viewport;
  const room = { width, height, taken: [...covered], sites: marked.map((point) => toScreen(viewport, point)) };
  const numbers = placeNumbers(
    tags.flatMap(({ site, text }) => {
      const point = pointOf(map, site);
      return point ? { text, point: toScreen(viewport, point) } : [];
    }),
    markerRadius,
    room,
  );
  room.taken.push({ x: 0, y: height - FOOT.height, width, height: FOOT.height });
  const names = placeCities(
    cities.map(({ name, point }) => ({ text: name, point: toScreen(viewport, point) })),
    room,
  );
  const bar = scaleBarOf(map, viewport);
  const write = ({ text, box }: PlacedLabel, key: number): ReactElement => (
    <text key={key} x={box.x + box.width / 2} y={box.y + 0.85 * box.height}>
      {text}
    </text>
  );
  // A city's dot would look like a part of the marker under it.
  const isClear = ({ point: [x, y] }: PlacedLabel): boolean =>
    !room.sites.some(([u, v]) => Math.hypot(u - x, v - y) < markerRadius + 2);
  const halo = { stroke: palette.land, strokeWidth: 3, strokeLinejoin: 'round', paintOrder: 'stroke' } as const;
  return (
    <g className="map-text" {...halo} fill={palette.muted} textAnchor="middle" fontSize={CITY_SIZE} aria-hidden>
      <g data-layer="cities">
        {names.filter(isClear).map(({ point: [x, y] }, k) => (
          <rect key={k} x={x - 1.5} y={y - 1.5} width={3} height={3} strokeWidth={1.5} />
        ))}
        {names.map(write)}
      </g>
      <g data-layer="numbers" fill={palette.ink} fontSize={NUMBER_SIZE} fontWeight={700}>
        {numbers.map(write)}
      </g>
      {bar && (
        <g data-layer="scale" transform={`translate(${FOOT.margin} ${height - FOOT.margin})`} textAnchor="start">
          <path d={`M0-4v4h${bar.pixels}v-4`} fill="none" stroke={palette.ink} strokeWidth={1.2} />
          <text x={4} y={-6} fill={palette.ink}>
            {bar.text}
          </text>
        </g>
      )}
      {map.space === 'geographic' && (
        <text
          x={width - 5}
          y={height - (width < ONE_LINE_WIDTH ? 2 : 5)}
          fontSize={width < ONE_LINE_WIDTH ? 7.5 : CREDIT_SIZE}
          textAnchor="end"
        >
          {CREDIT}
        </text>
      )}
    </g>
  );
}
