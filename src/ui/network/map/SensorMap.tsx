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
import { rounded } from '../../../common/wording';
import type { Point } from '../../../data/options';
import { indexUnder } from '../../../data/raster';
import { pointOf } from '../../../data/sheetFrame';
import { pointAt, useFocus } from '../../../state/network/focus';
import { type MappedSites, useStudy } from '../../../state/network/study';
import type { Table } from '../../charts/figure';
import { FigureMenu } from '../../charts/FigureMenu';
import type { Shading } from '../../charts/paintShading';
import { useDrawingSize } from '../../charts/useDrawingSize';
import { useZoom } from '../../charts/useZoom';
import { ZoomButtons } from '../../charts/ZoomButtons';
import { usePalette } from '../../shell/theme';
import { siteFacts, siteTitle } from '../siteText';
import type { MapDrawing } from './mapPicture';
import type { Mark } from './marks';
import { shadingOfMarks } from './paintRaster';
import { RasterLayer } from './RasterLayer';
import { SiteLayer } from './SiteLayer';

interface SensorMapProps {
  network: MappedSites;
  marks: Mark[];
  /** Names its table and its pictures. */
  title: string;
  label?: string;
  /** For its pictures. */
  legend?: MapDrawing['legend'];
  className?: string;
  onPick?: (site: number) => void;
  /** Any click on the map, in the units of its sheet. */
  onPlace?: (point: Point) => void;
  /** Drawn on the sheet, under the sites. */
  children?: ReactNode;
  /** Drawn over them. */
  overlay?: ReactNode;
  /** Colours the region if there is one, and otherwise a raster of the sites, in place of their marks. */
  shading?: Shading;
}

const MARGIN = 26;
const BUTTONS_WIDTH = 24;
const MAX_ZOOM = 200;
/** Leaves room to draw a larger boundary. */
const MIN_ZOOM_OF_REGION = 0.25;
/** On a raster, markers are as large as if there were so many sites. */
const RASTER_MARKERS = 250;

export function SensorMap({
  network,
  marks,
  title,
  label = title,
  legend,
  className = '',
  onPick,
  onPlace,
  children,
  overlay,
  shading,
}: SensorMapProps): ReactElement {
  const { map } = network;
  const { own, point } = usePointing(network);
  const { ref, width, height } = useDrawingSize();
  const [svg, setSvg] = useState<SVGSVGElement | null>(null);
  const zoom = useZoom(svg, width, height, MAX_ZOOM, map.surface ? MIN_ZOOM_OF_REGION : 1);
  const { k, x, y } = zoom.transform;
  const scale = k * Math.min((width - 2 * MARGIN - BUTTONS_WIDTH) / map.width, (height - 2 * MARGIN) / map.height);
  const [left, top] = [x + (k * (width - BUTTONS_WIDTH)) / 2, y + (k * height) / 2];
  // Markers shrink where there are many for the room, and grow back as the user zooms in.
  const markerSize = Math.min(
    1,
    Math.max(0.4, (k * Math.sqrt((width * height) / (map.raster ? RASTER_MARKERS : marks.length))) / 48),
  );
  const raster = map.raster ?? (shading && map.surface);
  const colours = useMemo(() => shading ?? (map.raster && shadingOfMarks(marks)), [shading, map, marks]);
  // The outlines take long to parse, so a new map draws them after all else.
  const isMeasured = useDeferredValue(scale > 0);
  // Thousands of markers render in the background, a little at a time.
  const layer = useDeferredValue(useMemo(() => ({ network, marks }), [network, marks]));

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
    return [(clientX - frame.left - left) / scale, (clientY - frame.top - top) / scale];
  };
  /** A marker takes its own events. */
  const withCell = (event: MouseEvent, handle: (...sites: number[]) => void): void => {
    if (!map.raster || (event.target as Element).closest('.site-layer')) return;
    handle(...[indexUnder(map.raster, sheetPointOf(event))].filter((site) => site >= 0));
  };
  const click = (event: MouseEvent): void =>
    onPlace ? onPlace(sheetPointOf(event)) : withCell(event, (...sites) => sites.forEach((site) => onPick?.(site)));

  const palette = usePalette();
  const picture = async (): Promise<string> =>
    (await import('./mapPicture')).mapPicture({ title, network, marks, legend, shading }, palette);

  return (
    <div
      ref={ref}
      className={`stage map ${className}`}
      data-space={map.space}
      data-placing={onPlace !== undefined}
      data-surface={map.surface !== undefined}
    >
      <svg
        ref={setSvg}
        role="group"
        aria-label={label}
        onClick={click}
        onPointerMove={(event) => withCell(event, point)}
        onPointerLeave={() => map.raster && point()}
      >
        {isMeasured && scale > 0 && (
          <g
            transform={`translate(${left} ${top}) scale(${scale})`}
            style={{
              '--marker-scale': markerSize / scale,
              '--chosen-scale': Math.max(map.raster ? 0 : 0.7, markerSize) / scale,
            }}
            onFocus={bringIntoView}
          >
            <path className="outlines" d={map.outlines} />
            {raster && colours && <RasterLayer raster={raster} shading={colours} />}
            {raster && <path className="outlines lines" d={map.outlines} />}
            {children}
            <SiteLayer {...layer} onPick={onPick} onPlace={onPlace} onPoint={point} />
            {overlay}
          </g>
        )}
      </svg>
      <Pointers
        own={own}
        values={map.raster && shading?.values}
        network={network}
        marks={marks}
        toScreen={([u, v]) => [left + scale * u, top + scale * v]}
        width={width}
      />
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

interface PointersProps extends Pick<SensorMapProps, 'network' | 'marks'> {
  own: number[] | null;
  values?: ArrayLike<number>;
  toScreen: (point: [number, number]) => [number, number];
  width: number;
}

/** A ring round each site that is pointed at, and a caption if there is just one. */
function Pointers({ network, marks, own, values, toScreen, width }: PointersProps): ReactElement[] {
  const pointed = useFocus((focus) => own ?? focus.pointed);
  return pointed.flatMap((site, index) => {
    const point = marks[site] && pointOf(network.map, site);
    if (!point) return [];
    const [left, top] = toScreen(point);
    return (
      <div key={index} className="pointer" style={{ left, top }} aria-hidden>
        {pointed.length === 1 && (
          <div className="caption" data-below={top < 80} style={{ translate: `${(-100 * left) / width}% 0` }}>
            <strong>{siteTitle(network, site)}</strong>
            {marks[site].text}
            {values && <span>Shown: {rounded(values[site])}</span>}
            <span>{siteFacts(network, site)}</span>
          </div>
        )}
      </div>
    );
  });
}
