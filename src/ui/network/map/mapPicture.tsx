// A sensor map as an SVG document. Its colours are written out, since drawing programs know no CSS variables.
import type { ReactElement } from 'react';
import type { Point } from '../../../data/options';
import type { MappedSites } from '../../../state/network/study';
import type { Shading } from '../../charts/paintShading';
import { pictureOf } from '../../charts/pictures';
import type { Palette } from '../../shell/theme';
import { siteTitle } from '../siteText';
import { Borders, Ground } from './geography/GeographyLayers';
import { isTooClose, loadGeography, tilesInView } from './geography/loadGeography';
import type { MapKey } from './MapLegend';
import { MapText } from './MapText';
import { type Mark, markedPoints, placesOf, stationPoints, type Tag } from './marks';
import { boxOf, paintRaster, shadingOfMarks } from './paintRaster';
import { pictureLegend, shapeOf } from './pictureLegend';
import { toScreen, transformOf, type Viewport } from './viewport';

export interface MapDrawing {
  /** Names its table and its files. */
  title: string;
  /** Stands above a picture, in place of the title. */
  heading?: string;
  network: MappedSites;
  marks: Mark[];
  /** For the legend of a picture. */
  keys: MapKey[];
  /** For a picture, on the map's sheet. */
  regions?: Point[][];
  tags?: Tag[];
  /** Colours the region if there is one, and otherwise a raster of the sites, in place of their marks. */
  shading?: Shading;
  shadingTitle?: string;
}

const [WIDTH, MARGIN] = [800, 34];
const HEIGHTS = [300, 600];

export async function mapPicture(drawing: MapDrawing, palette: Palette): Promise<string> {
  const { title, heading = title, network, marks, regions = [], tags = [], shading } = drawing;
  const { map } = network;
  const scale = Math.min((WIDTH - 2 * MARGIN) / map.width, (HEIGHTS[1] - 2 * MARGIN) / map.height);
  const height = Math.round(Math.max(HEIGHTS[0], scale * map.height + 2 * MARGIN));
  const viewport: Viewport = { width: WIDTH, height, left: WIDTH / 2, top: height / 2, scale };
  // Offline, the sites are still worth a picture.
  const geography =
    map.space === 'geographic'
      ? await loadGeography(map.frame, tilesInView(map.frame, viewport)).catch(() => null)
      : null;
  const ground = isTooClose(map.frame, viewport) ? null : geography;
  const place = (point: Point): string =>
    toScreen(viewport, point)
      .map((at) => at.toFixed(1))
      .join(' ');
  const [places, raster] = [placesOf(network, marks), map.raster ?? (shading && map.surface)];
  const size = Math.min(1, Math.max(0.4, Math.sqrt((WIDTH * height) / places.size) / 48));
  const isOnTop = (site: number): boolean => ['chosen', 'required', 'target'].includes(marks[site].kind);
  const sites = [...places].sort(([a], [b]) => Number(isOnTop(a)) - Number(isOnTop(b)));
  const stations = network.dataset.extension?.stations ?? [];
  const shapes: ReactElement = (
    <>
      <rect width={WIDTH} height={height} fill={ground ? palette.water : palette.land} />
      <g transform={transformOf(viewport)}>
        {ground && <Ground geography={ground} palette={palette} scale={scale} />}
        {raster && (
          <image href={paintRaster(raster, shading ?? shadingOfMarks(marks), palette).toDataURL()} {...boxOf(raster)} />
        )}
        {raster && ground && <Borders geography={ground} palette={palette} scale={scale} />}
      </g>
      {regions.map((region, k) => (
        <polygon
          key={k}
          points={region.map(place).join(' ')}
          fill={palette.chosen}
          fillOpacity={0.14}
          stroke={palette.chosen}
        />
      ))}
      {stationPoints(network).map((point, k) => (
        <g key={k} transform={`translate(${place(point)}) scale(0.8)`}>
          {shapeOf({ kind: stations[k].isExisting ? 'existing' : 'notCounted' }, palette)}
        </g>
      ))}
      {sites.map(([site, point]) => (
        <g key={site} transform={`translate(${place(point)}) scale(${isOnTop(site) ? Math.max(0.7, size) : size})`}>
          <title>{`${siteTitle(network, site)}: ${marks[site].text}`}</title>
          {shapeOf(marks[site], palette)}
        </g>
      ))}
      <MapText
        {...{ map, viewport, tags, palette }}
        markerRadius={9 * Math.max(0.7, size)}
        marked={markedPoints(network, marks)}
        cities={geography?.cities ?? []}
      />
      <rect width={WIDTH} height={height} fill="none" stroke={palette.border} />
    </>
  );
  const { legend, rows } = pictureLegend(drawing, WIDTH, palette);
  return pictureOf(heading, { width: WIDTH, height }, palette, shapes, legend, rows);
}
