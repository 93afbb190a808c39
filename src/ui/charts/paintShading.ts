// The ground of a map, and a value at each of its points.
import { toRgba } from '@mantine/core';
import type { Palette } from '../shell/theme';
import { GLOBE_SHARE, type PointLayout } from './pointLayout';

/** A range across 0 is drawn in two colours. */
export interface Shading {
  values: ArrayLike<number>;
  low: number;
  high: number;
}

/** A canvas, with its size in CSS pixels. */
export interface Surface {
  context: CanvasRenderingContext2D;
  palette: Palette;
  width: number;
  height: number;
}

const SHADES = 48;
const LARGEST_DOT = 9;
/** Cells at least this wide get an outline, which shows what can be clicked. */
const OUTLINED_CELL = 26;

/** From the low end to the high. */
export function rampOf({ low, high }: Pick<Shading, 'low' | 'high'>, palette: Palette): string[] {
  return low < 0 && high > 0
    ? [palette.negative, palette.land, palette.bound]
    : [palette.land, palette.bound, palette.unknown];
}

export function aboutZero(values: Float64Array, reach: number): Shading {
  return { values, low: -reach, high: reach };
}

export function shadesOf(ramp: string[]): number[][] {
  const stops = ramp.map(toRgba);
  return Array.from({ length: SHADES + 1 }, (_, shade) => {
    const at = (shade / SHADES) * (stops.length - 1);
    const k = Math.min(stops.length - 2, Math.floor(at));
    return (['r', 'g', 'b'] as const).map((part) => stops[k][part] + (at - k) * (stops[k + 1][part] - stops[k][part]));
  });
}

export function paintShading(surface: Surface, layout: PointLayout, shading: Shading | undefined, alpha: number): void {
  const { context, palette, width, height } = surface;
  const { kind, x, y, cell, count, globe } = layout;
  const { values, low = 0, high = 1 } = shading ?? {};
  const shades = shadesOf(rampOf({ low, high }, palette));
  const colours = shades.map((shade) => `rgb(${shade.join(' ')})`);
  const shareOf = (value: number): number => Math.max(0, Math.min(1, high > low ? (value - low) / (high - low) : 0));
  const shadeAt = (i: number): number => Math.round(SHADES * shareOf(values?.[i] ?? 0));
  // Edges on whole pixels leave no seams between cells.
  const density = devicePixelRatio;
  const snap = (position: number): number => Math.round(position * density) / density;
  const cellOf = (i: number): [number, number, number, number] => {
    const [left, right] = [-0.5, 0.5].map((side) => snap((x[i] + side * cell.width) * width));
    const [top, bottom] = [-0.5, 0.5].map((side) => snap((y[i] + side * cell.height) * height));
    return [left, top, Math.max(right - left, 1 / density), Math.max(bottom - top, 1 / density)];
  };

  const ground = new Path2D();
  if (globe) ground.arc(width / 2, height / 2, (GLOBE_SHARE * width) / 2, 0, 2 * Math.PI);
  for (const box of layout.layers)
    ground.rect(box.left * width + 0.5, box.top * height + 0.5, box.width * width - 1, box.height * height - 1);
  context.fillStyle = kind === 'cells' ? palette.outside : palette.land;
  context.fill(ground);
  context.fillStyle = palette.land;
  for (let i = 0; kind === 'cells' && i < count; i++) context.fillRect(...cellOf(i));

  context.save();
  context.globalAlpha = alpha;
  context.strokeStyle = kind === 'cells' ? palette.rule : palette.closed;
  if (globe?.raster) {
    context.clip(ground);
    paintRaster(
      surface,
      globe.raster,
      Array.from(x, (_, i) => shades[shadeAt(i)]),
    );
  }
  if (kind === 'line' && values) paintCurve(surface, layout, (i) => shareOf(values[i]), shareOf(0));
  for (let i = 0; i < count && !globe?.raster && kind !== 'line'; i++) {
    context.fillStyle = colours[shadeAt(i)];
    if (kind === 'cells') {
      if (values) context.fillRect(...cellOf(i));
      if (cell.width * width >= OUTLINED_CELL) context.strokeRect(...cellOf(i));
    } else {
      // Points with nothing to show stay small, so that they do not hide the others.
      const isBare = !values?.[i];
      const radius = Math.max(1, (isBare ? 0.3 : 1) * Math.min(LARGEST_DOT, 0.4 * cell.width * width));
      if (isBare) context.fillStyle = palette.closed;
      context.beginPath();
      context.arc(x[i] * width, y[i] * height, radius, 0, 2 * Math.PI);
      context.fill();
      if (!isBare && radius > 3) context.stroke();
    }
  }
  context.restore();
  context.strokeStyle = palette.border;
  context.stroke(ground);
}

/** Heights are shares of the room above the points. */
function paintCurve(
  { context, palette, width, height }: Surface,
  { x, cell }: PointLayout,
  heightAt: (index: number) => number,
  zero: number,
): void {
  const levelOf = (share: number): number => (1 - cell.height) * height * (1 - 0.95 * share);
  const order = [...x.keys()].sort((i, j) => x[i] - x[j]);
  const curve = new Path2D();
  for (const i of order) curve.lineTo(x[i] * width, levelOf(heightAt(i)));
  const area = new Path2D(curve);
  for (const i of [order[order.length - 1], order[0]]) area.lineTo(x[i] * width, levelOf(zero));
  Object.assign(context, {
    fillStyle: `${palette.bound}40`,
    strokeStyle: palette.bound,
    lineWidth: width > 200 ? 1.5 : 1,
    lineJoin: 'round',
  });
  context.fill(area);
  context.stroke(curve);
}

function paintRaster({ context, width }: Surface, raster: Int32Array, colours: number[][]): void {
  const side = Math.sqrt(raster.length);
  const packed = new Uint32Array(Uint8ClampedArray.from(colours.flatMap((colour) => [...colour, 255])).buffer);
  const image = new ImageData(side, side);
  const pixels = new Uint32Array(image.data.buffer);
  for (let at = 0; at < raster.length; at++) pixels[at] = packed[raster[at]];
  const stage = new OffscreenCanvas(side, side);
  stage.getContext('2d')?.putImageData(image, 0, 0);
  const margin = ((1 - GLOBE_SHARE) * width) / 2;
  context.drawImage(stage, margin, margin, GLOBE_SHARE * width, GLOBE_SHARE * width);
}
