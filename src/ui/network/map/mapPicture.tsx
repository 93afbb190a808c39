// A sensor map as an SVG document. Its colours are written out, since drawing programs know no CSS variables.
import type { ReactElement } from 'react';
import type { Point } from '../../../data/options';
import { toSheet } from '../../../data/sheetFrame';
import type { MappedSites } from '../../../state/network/study';
import { MARK_SHAPES, type MarkKind, radiusOfOther } from '../../charts/Marker';
import type { Shading } from '../../charts/paintShading';
import { pictureOf, rampLegend } from '../../charts/pictures';
import type { Palette } from '../../shell/theme';
import { siteTitle } from '../siteText';
import { type Mark, placesOf } from './marks';
import { boxOf, paintRaster, rasterRamp, shadingOfMarks } from './paintRaster';

export interface MapDrawing {
  title: string;
  network: MappedSites;
  marks: Mark[];
  /** On the map's sheet. */
  regions?: Point[][];
  /** These sites get their place in the list written beside them. */
  numbered?: number[];
  legend?: Partial<Record<MarkKind, string>>;
  /** As for `SensorMap`. */
  shading?: Shading;
}

const [WIDTH, MARGIN] = [800, 30];
const HEIGHTS = [300, 680];
const MAX_NUMBERED = 60;
const LETTER_WIDTH = 6.8;

export function mapPicture(
  { title, network, marks, regions = [], numbered = [], legend, shading }: MapDrawing,
  palette: Palette,
): string {
  const { map } = network;
  const scale = Math.min((WIDTH - 2 * MARGIN) / map.width, (HEIGHTS[1] - 2 * MARGIN) / map.height);
  const height = Math.round(Math.max(HEIGHTS[0], scale * map.height + 2 * MARGIN));
  const place = ([x, y]: Point): string =>
    `${(WIDTH / 2 + scale * x).toFixed(1)} ${(height / 2 + scale * y).toFixed(1)}`;
  const [places, raster] = [placesOf(network, marks), map.raster ?? (shading && map.surface)];
  const size = Math.min(1, Math.max(0.4, Math.sqrt((WIDTH * height) / places.size) / 48));
  const isOnTop = (site: number): boolean => ['chosen', 'required', 'target'].includes(marks[site].kind);
  const sites = [...places.keys()]
    .filter((site) => !raster || marks[site].kind !== 'other')
    .sort((a, b) => Number(isOnTop(a)) - Number(isOnTop(b)));
  const existing = network.dataset.extension?.stations.filter(({ isExisting }) => isExisting) ?? [];
  const drawing = (
    <>
      <rect width={WIDTH} height={height} fill={map.space === 'geographic' ? palette.outside : palette.land} />
      <path
        d={map.outlines}
        transform={`translate(${place([0, 0])}) scale(${scale})`}
        fill={palette.land}
        stroke={palette.border}
        strokeWidth={1 / scale}
      />
      {raster && (
        <g transform={`translate(${place([0, 0])}) scale(${scale})`}>
          <image href={paintRaster(raster, shading ?? shadingOfMarks(marks), palette).toDataURL()} {...boxOf(raster)} />
          <path d={map.outlines} fill="none" stroke={palette.muted} strokeWidth={0.7 / scale} />
        </g>
      )}
      {toSheet(
        map.frame,
        existing.map(({ x, y }) => [x, y]),
      ).map((point, k) => (
        <rect
          key={k}
          transform={`translate(${place(point)})`}
          x={-2.5}
          y={-2.5}
          width={5}
          height={5}
          fill={palette.ink}
          stroke={palette.panel}
        />
      ))}
      {regions.map((region, k) => (
        <polygon
          key={k}
          points={region.map(place).join(' ')}
          fill={palette.chosen}
          fillOpacity={0.14}
          stroke={palette.chosen}
        />
      ))}
      {sites.map((site) => {
        const point = places.get(site);
        return (
          point && (
            <g key={site} transform={`translate(${place(point)}) scale(${isOnTop(site) ? Math.max(0.7, size) : size})`}>
              <title>{`${siteTitle(network, site)}: ${marks[site].text}`}</title>
              {shapeOf(marks[site], palette)}
            </g>
          )
        );
      })}
      {(numbered.length <= MAX_NUMBERED ? numbered : []).map((site, k) => {
        const point = places.get(site);
        return (
          point && (
            <text
              key={site}
              transform={`translate(${place(point)})`}
              x={9}
              y={-4}
              fontWeight={700}
              stroke={palette.land}
              strokeWidth={3}
              paintOrder="stroke"
            >
              {k + 1}
            </text>
          )
        );
      })}
    </>
  );
  const key = shading
    ? rampLegend(shading.low < 0 ? 'Departure' : 'Error', rasterRamp(shading, palette), shading.low, shading.high)
    : legend && legendOf(legend, marks, palette);
  return pictureOf(title, { width: WIDTH, height }, palette, drawing, key);
}

function legendOf(legend: NonNullable<MapDrawing['legend']>, marks: Mark[], palette: Palette): ReactElement[] {
  const used = (Object.entries(legend) as [MarkKind, string][]).filter(([kind]) =>
    marks.some((mark) => mark.kind === kind),
  );
  return used.map(([kind, text], k) => {
    const left = used.slice(0, k).reduce((sum, [, earlier]) => sum + 40 + LETTER_WIDTH * earlier.length, 12);
    return (
      <g key={kind} transform={`translate(${left} 0)`}>
        {shapeOf({ kind, amount: 0.3 }, palette)}
        <text x={15} y={4}>
          {text}
        </text>
      </g>
    );
  });
}

function shapeOf({ kind, amount }: Omit<Mark, 'text'>, palette: Palette): ReactElement {
  const sensor = { fill: palette.chosen, stroke: palette.chosenEdge, strokeWidth: 1.3 };
  if (kind === 'chosen') return <path d={MARK_SHAPES.chosen} {...sensor} />;
  if (kind === 'required') return <rect x={-7} y={-7} width={14} height={14} {...sensor} />;
  if (kind === 'forbidden') return <path d={MARK_SHAPES.forbidden} stroke={palette.ink} strokeWidth={2.2} />;
  if (kind === 'target')
    return (
      <path d={MARK_SHAPES.target} fill={palette.target} fillOpacity={0.3} stroke={palette.target} strokeWidth={2} />
    );
  if (kind === 'undecided')
    return <circle r={4.5} fill={palette.panel} stroke={palette.muted} strokeDasharray="2 1.5" />;
  return (
    <circle
      r={radiusOfOther(amount)}
      fill={palette.unknown}
      fillOpacity={Math.sqrt(amount).toFixed(2)}
      stroke={palette.bound}
      strokeWidth={0.8}
    />
  );
}
