import { type FocusEvent, type ReactElement, useDeferredValue, useMemo, useState } from 'react';
import { useFocus } from '../../../state/focus';
import type { LoadedNetwork } from '../../../state/study';
import { useDrawingSize } from '../../charts/useDrawingSize';
import { useZoom } from '../../charts/useZoom';
import { ZoomButtons } from '../../charts/ZoomButtons';
import { siteTitle } from '../siteText';
import type { Mark } from './marks';
import { SiteLayer } from './SiteLayer';

interface SensorMapProps {
  network: LoadedNetwork;
  marks: Mark[];
  isEditable: boolean;
}

const MARGIN = 26;
const BUTTONS_WIDTH = 24;
const MAX_ZOOM = 200;

export function SensorMap({ network, marks, isEditable }: SensorMapProps): ReactElement {
  const { map } = network;
  const { ref, width, height } = useDrawingSize();
  const [svg, setSvg] = useState<SVGSVGElement | null>(null);
  const zoom = useZoom(svg, width, height, MAX_ZOOM);
  const { k, x, y } = zoom.transform;
  const scale = k * Math.min((width - 2 * MARGIN - BUTTONS_WIDTH) / map.width, (height - 2 * MARGIN) / map.height);
  const [left, top] = [x + (k * (width - BUTTONS_WIDTH)) / 2, y + (k * height) / 2];
  // Markers shrink where there are many for the room, and grow back as the user zooms in.
  const markerSize = Math.min(1, Math.max(0.4, (k * Math.sqrt((width * height) / marks.length)) / 48));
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

  return (
    <div ref={ref} className="stage map" data-space={map.space}>
      <svg
        ref={setSvg}
        role="group"
        aria-label="Sites. The arrow keys move between them, and Enter requires or forbids one."
      >
        {scale > 0 && (
          <g
            transform={`translate(${left} ${top}) scale(${scale})`}
            style={{ '--marker-scale': markerSize / scale, '--chosen-scale': Math.max(0.7, markerSize) / scale }}
            onFocus={bringIntoView}
          >
            <path className="outlines" d={map.outlines} />
            <SiteLayer {...layer} isEditable={isEditable} />
          </g>
        )}
      </svg>
      <Pointers
        network={network}
        marks={marks}
        toScreen={([u, v]) => [left + scale * u, top + scale * v]}
        width={width}
      />
      <ZoomButtons zoom={zoom} subject="map" />
    </div>
  );
}

interface PointersProps extends Omit<SensorMapProps, 'isEditable'> {
  toScreen: (point: [number, number]) => [number, number];
  width: number;
}

/** A ring round each site that is pointed at, and a caption if there is just one. */
function Pointers({ network, marks, toScreen, width }: PointersProps): ReactElement[] {
  const pointed = useFocus((focus) => focus.pointed);
  return pointed.flatMap((site, index) => {
    const point = network.map.points[site];
    if (!point) return [];
    const [left, top] = toScreen(point);
    return (
      <div key={index} className="pointer" style={{ left, top }} aria-hidden>
        {pointed.length === 1 && (
          <div className="caption" data-below={top < 80} style={{ translate: `${(-100 * left) / width}% 0` }}>
            <strong>{siteTitle(network, site)}</strong>
            {marks[site].text}
          </div>
        )}
      </div>
    );
  });
}
