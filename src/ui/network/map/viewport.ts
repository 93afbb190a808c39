import type { Point } from '../../../data/options';

/** Where the sheet lies in a drawing of this size, in pixels. */
export interface Viewport {
  width: number;
  height: number;
  /** Of the sheet's origin. */
  left: number;
  top: number;
  /** Pixels for each unit of the sheet. */
  scale: number;
}

export function toScreen({ left, top, scale }: Viewport, [u, v]: Point): Point {
  return [left + scale * u, top + scale * v];
}

export function fromScreen({ left, top, scale }: Viewport, [x, y]: Point): Point {
  return [(x - left) / scale, (y - top) / scale];
}

export function transformOf({ left, top, scale }: Viewport): string {
  return `translate(${left} ${top}) scale(${scale})`;
}
