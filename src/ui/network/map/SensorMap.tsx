import './map.css';
import {
  type FocusEvent,
  type MouseEvent,
  type ReactElement,
  type ReactNode,
  useCallback,
  useDeferredValue,
  useMemo,
  useState,
} from 'react';
import type { Point } from '../../../data/options';
import { indexUnder } from '../../../data/raster';
import { pointAt } from '../../../state/network/focus';
import { type MappedSites, useStudy } from '../../../state/network/study';
import type { Table } from '../../charts/figure';
import { FigureMenu } from '../../charts/FigureMenu';
import { useDrawingSize } from '../../charts/useDrawingSize';
import { useZoom } from '../../charts/useZoom';
import { ZoomButtons } from '../../charts/ZoomButtons';
import { usePalette } from '../../shell/theme';
import { Borders, Ground } from './geography/GeographyLayers';
import { isTooClose } from './geography/loadGeography';
import { useGeography } from './geography/useGeography';
import type { MapDrawing } from './mapPicture';
import { MapText } from './MapText';
import { FEW_SITES, type Mark, markedPoints } from './marks';
import { shadingOfMarks } from './paintRaster';
import { Pointers } from './Pointers';
import { RasterLayer } from './RasterLayer';
import { SiteLayer } from './SiteLayer';
import { fromScreen, transformOf } from './viewport';

interface SensorMapProps extends MapDrawing {
  label?: string;
  className?: string;
  selected?: number;
  /** Undefined for a click beside every site. */
  onPick?: (site: number | undefined) => void;
  /** Any click on the map, in the units of its sheet. */
  onPlace?: (point: Point) => void;
  /** Drawn on the sheet, under the sites. */
  children?: ReactNode;
  /** Drawn over them. */
  overlay?: ReactNode;
}

const MARGIN = 32;
const BUTTONS_WIDTH = 24;
const MAX_ZOOM = 200;
/** Shows where in the world the sites are, and leaves room to draw a larger boundary. */
const MIN_ZOOM = 0.25;
/** On a raster, markers are as large as if there were so many sites. */
const RASTER_MARKERS = 250;
const MARKER_RADIUS = 9;

export function SensorMap(props: SensorMapProps): ReactElement {
  const { label, className = '', selected, onPick, onPlace, children, overlay, ...drawing } = props;
  const { network, marks, title, shading, shadingTitle = 'Value', tags = [] } = drawing;
  const { map } = network;
  const palette = usePalette();
  const { own, point } = usePointing(network);
  const { ref, width, height } = useDrawingSize();
  const [svg, setSvg] = useState<SVGSVGElement | null>(null);
  const zoom = useZoom(svg, width, height, MAX_ZOOM, map.surface || Array.isArray(map.frame.view) ? MIN_ZOOM : 1);
  const { k, x, y } = zoom.transform;
  const scale = k * Math.min((width - 2 * MARGIN - BUTTONS_WIDTH) / map.width, (height - 2 * MARGIN) / map.height);
  const viewport = { width, height, scale, left: x + (k * (width - BUTTONS_WIDTH)) / 2, top: y + (k * height) / 2 };
  // Markers shrink where there are many for the room, and grow back as the user zooms in.
  const markerSize = Math.min(
    marks.length > FEW_SITES ? 1 : Math.min(1.5, Math.max(1, width / 360)),
    Math.max(0.4, (k * Math.sqrt((width * height) / (map.raster ? RASTER_MARKERS : marks.length))) / 48),
  );
  const chosenSize = Math.max(map.raster ? 0 : 0.7, markerSize);
  const raster = map.raster ?? (shading && map.surface);
  const colours = useMemo(() => shading ?? (map.raster && shadingOfMarks(marks)), [shading, map, marks]);
  const isMeasured = useDeferredValue(scale > 0);
  // Thousands of markers render in the background, a little at a time.
  const layer = useDeferredValue(useMemo(() => ({ network, marks }), [network, marks]));
  const marked = useMemo(() => markedPoints(layer.network, layer.marks), [layer]);
  const { geography, hasFailed } = useGeography(map.frame, viewport);
  const ground = isTooClose(map.frame, viewport) ? null : geography;

  const bringIntoView = ({ target }: FocusEvent): void => {
    const [site, frame] = [target.getBoundingClientRect(), svg?.getBoundingClientRect()];
    if (
      !frame ||
      (site.left > frame.left && site.right < frame.right && site.top > frame.top && site.bottom < frame.bottom)
    )
      return;
    if (target.matches(':focus-visible'))
      zoom.panBy(frame.left + width / 2 - site.left, frame.top + height / 2 - site.top);
  };

  const sheetPointOf = ({ clientX, clientY, currentTarget }: MouseEvent): Point => {
    const frame = currentTarget.getBoundingClientRect();
    return fromScreen(viewport, [clientX - frame.left, clientY - frame.top]);
  };
  /** A marker takes its own events. */
  const withCell = (event: MouseEvent, handle: (...sites: number[]) => void): void => {
    if ((event.target as Element).closest('.site-layer, .station-layer')) return;
    handle(...(map.raster ? [indexUnder(map.raster, sheetPointOf(event))] : []).filter((site) => site >= 0));
  };
  const click = (event: MouseEvent): void =>
    onPlace ? onPlace(sheetPointOf(event)) : withCell(event, (...sites) => onPick?.(sites.at(0)));
  const picture = async (): Promise<string> => (await import('./mapPicture')).mapPicture(drawing, palette);

  return (
    <div
      ref={ref}
      className={`stage map ${className}`}
      data-has-water={ground !== null}
      data-placing={onPlace !== undefined}
    >
      <svg
        ref={setSvg}
        role="group"
        aria-label={label ?? title}
        onClick={click}
        onPointerMove={(event) => map.raster && withCell(event, point)}
        onPointerLeave={() => map.raster && point()}
      >
        {isMeasured && scale > 0 && (
          <>
            <g
              transform={transformOf(viewport)}
              style={{ '--marker-scale': markerSize / scale, '--chosen-scale': chosenSize / scale }}
              onFocus={bringIntoView}
            >
              {ground && <Ground geography={ground} palette={palette} />}
              {raster && colours && <RasterLayer raster={raster} shading={colours} />}
              {raster && ground && <Borders geography={ground} palette={palette} />}
              {children}
              <SiteLayer {...layer} onPick={onPick} onPlace={onPlace} onPoint={point} />
              {overlay}
            </g>
            <MapText
              {...{ map, viewport, tags, marked, palette }}
              markerRadius={MARKER_RADIUS * chosenSize}
              cities={geography?.cities ?? []}
              covered={[
                { x: 0, y: 0, width: 36, height: 36 },
                { x: width - 40, y: 0, width: 40, height: 96 },
              ]}
            />
          </>
        )}
      </svg>
      <Pointers
        {...{ own, network, marks, selected, viewport }}
        shown={map.raster && shading && { title: shadingTitle, values: shading.values }}
      />
      {hasFailed && <p className="help map-fault">This part of the background map could not be loaded.</p>}
      {!onPlace && <FigureMenu side="left" title={title} table={() => tableOf(network, marks)} picture={picture} />}
      <ZoomButtons zoom={zoom} subject="map" />
    </div>
  );
}

function tableOf({ dataset, map }: MappedSites, marks: Mark[]): Table {
  return {
    header: ['Site', 'Name', 'On the map'],
    rows: marks.map(({ text }, site) => [dataset.labels[site], map.names[site], text]),
  };
}

/** A map of other sites than the study's, as of an earlier run, keeps its pointing to itself. */
function usePointing({ dataset }: MappedSites): { own: number[] | null; point: (...sites: number[]) => void } {
  const isLinked = useStudy(({ network }) => network?.dataset.labels === dataset.labels);
  const [own, setOwn] = useState<number[]>([]);
  const pointHere = useCallback((...sites: number[]) => setOwn(sites), []);
  return isLinked ? { own: null, point: pointAt } : { own, point: pointHere };
}
