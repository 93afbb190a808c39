import { select } from 'd3-selection';
import { type D3ZoomEvent, zoom, zoomIdentity, type ZoomTransform, zoomTransform } from 'd3-zoom';
import { useEffect, useMemo, useState } from 'react';

export interface Zoom {
  transform: ZoomTransform;
  /** About a point of the element, by default its centre. */
  zoomBy: (factor: number, about?: [number, number]) => void;
  /** In pixels. */
  panBy: (right: number, down?: number) => void;
  reset: () => void;
}

/** A plain wheel, and one finger on an unzoomed view, are left to scroll the page. */
function isZoomGesture(this: Element, event: MouseEvent | TouchEvent): boolean {
  if ('touches' in event) return event.touches.length > 1 || zoomTransform(this).k > 1;
  if (event.type === 'wheel') return event.ctrlKey || event.metaKey;
  return event.type !== 'dblclick' && event.button === 0;
}

/** A mouse's notch is far larger than a step of a pinch, though both arrive with Ctrl. */
function wheelDelta({ deltaY }: WheelEvent): number {
  return -Math.sign(deltaY) * Math.min(0.5, 0.02 * Math.abs(deltaY));
}

/** Pan and zoom for an element of this size. The view cannot leave what it shows at the least scale. */
export function useZoom(
  element: Element | null,
  width: number,
  height: number,
  maxScale: number,
  minScale: number = 1,
): Zoom {
  const [transform, setTransform] = useState(zoomIdentity);
  const behaviour = useMemo(
    () =>
      zoom<Element, unknown>()
        .scaleExtent([minScale, maxScale])
        .clickDistance(4)
        .filter(isZoomGesture)
        .wheelDelta(wheelDelta)
        .on('zoom', (event: D3ZoomEvent<Element, unknown>) => setTransform(event.transform)),
    [minScale, maxScale],
  );

  useEffect(() => {
    if (!element) return undefined;
    const extentAt = (scale: number): [[number, number], [number, number]] => {
      const margin = (1 / scale - 1) / 2;
      return [
        [-margin * width, -margin * height],
        [(1 + margin) * width, (1 + margin) * height],
      ];
    };
    const selection = select(element).call(behaviour.extent(extentAt(1)).translateExtent(extentAt(minScale)));
    // Pulls the view back inside after a resize.
    behaviour.translateBy(selection, 0, 0);
    return () => void selection.on('.zoom', null);
  }, [behaviour, element, width, height, minScale]);

  return {
    transform,
    zoomBy: (factor, about) => element && behaviour.scaleBy(select(element), factor, about),
    panBy: (right, down = 0) =>
      element && behaviour.translateBy(select(element), right / transform.k, down / transform.k),
    reset: () => element && behaviour.transform(select(element), zoomIdentity),
  };
}
