import { toRgba } from '@mantine/core';
import type { Palette } from '../shell/theme';
import type { PointLayout } from './pointLayout';

/** A value at each point. A range across 0 is drawn in two colours. */
export interface Shading {
  values: ArrayLike<number>;
  low: number;
  high: number;
}

export interface Drawing {
  layout: PointLayout;
  shading?: Shading;
  /** Lets the marks stand out. */
  isFaint?: boolean;
  chosen?: number[];
  required?: number[];
  forbidden?: number[];
  /** A line through these points, with a ring at the last. */
  path?: number[];
}

const SHADES = 48;
/** Below a lower layer than this, there is no room for a line of text. */
const TITLED_HEIGHT = 95;
const MARK_RADIUS = [1.2, 9];

/** From the low end to the high. */
export function rampOf({ low, high }: Pick<Shading, 'low' | 'high'>, palette: Palette): string[] {
  return low < 0 && high > 0
    ? [palette.negative, palette.land, palette.bound]
    : [palette.land, palette.bound, palette.unknown];
}

function shadesOf(ramp: string[]): string[] {
  const stops = ramp.map(toRgba);
  return Array.from({ length: SHADES + 1 }, (_, shade) => {
    const at = (shade / SHADES) * (stops.length - 1);
    const k = Math.min(stops.length - 2, Math.floor(at));
    return `rgb(${(['r', 'g', 'b'] as const).map((part) => stops[k][part] + (at - k) * (stops[k + 1][part] - stops[k][part])).join(' ')})`;
  });
}

/** Fills a canvas of this size in CSS pixels. */
export function paintPoints(
  context: CanvasRenderingContext2D,
  drawing: Drawing,
  palette: Palette,
  width: number,
  height: number,
): void {
  const { layout, chosen = [], required = [], forbidden = [], path = [] } = drawing;
  const { kind, x, y, cell } = layout;
  context.fillStyle = palette.land;
  for (const box of layout.layers)
    context.fillRect(box.left * width, box.top * height, box.width * width, box.height * height);
  context.globalAlpha = drawing.isFaint ? 0.7 : 1;
  paintShading(context, drawing, palette, width, height);
  context.globalAlpha = 1;

  const room =
    kind === 'line' ? Math.max(cell.width * width, 5, width / 60) : Math.min(cell.width * width, cell.height * height);
  const radius = Math.min(MARK_RADIUS[1], Math.max(MARK_RADIUS[0], 0.58 * room));
  const trace = (points: number[], corners: number[][], isClosed: boolean): void => {
    context.beginPath();
    for (const i of points) {
      corners.forEach(([dx, dy], k) =>
        context[k ? 'lineTo' : 'moveTo'](x[i] * width + radius * dx, y[i] * height + radius * dy),
      );
      if (isClosed) context.closePath();
    }
  };
  const stroke = (colour: string, lineWidth: number): void => {
    Object.assign(context, { strokeStyle: colour, lineWidth, lineJoin: 'round' }).stroke();
  };

  context.beginPath();
  for (const { left, top, ...size } of layout.layers)
    context.rect(left * width + 0.5, top * height + 0.5, size.width * width - 1, size.height * height - 1);
  stroke(palette.border, 1);
  Object.assign(context, { fillStyle: palette.muted, font: '11px system-ui', textBaseline: 'top' });
  for (const { title, left, top, height: layerHeight } of layout.layers)
    if (title && layerHeight * height >= TITLED_HEIGHT)
      context.fillText(title, left * width, (top + layerHeight) * height + 2);
  context.beginPath();
  for (const i of path) context.lineTo(x[i] * width, y[i] * height);
  stroke(palette.target, 1);
  trace(forbidden, CROSS, false);
  stroke(palette.muted, Math.min(1.5, radius / 3));
  const kept = new Set(required);
  context.fillStyle = palette.chosen;
  for (const [points, corners] of [
    [chosen.filter((i) => !kept.has(i)), TRIANGLE],
    [required, SQUARE],
  ] as const) {
    trace(points, corners, true);
    context.fill();
    stroke(palette.chosenEdge, Math.min(1, radius / 5));
  }
  for (const i of path.slice(-1)) {
    context.beginPath();
    context.arc(x[i] * width, y[i] * height, radius + 3, 0, 2 * Math.PI);
    stroke(palette.target, 2.5);
  }
}

const corners = (text: string): number[][] => text.split(' ').map((pair) => pair.split(',').map(Number));
const TRIANGLE = corners('0,-0.9 0.95,0.75 -0.95,0.75');
const SQUARE = corners('-0.75,-0.75 0.75,-0.75 0.75,0.75 -0.75,0.75');
const CROSS = corners('-0.5,-0.5 0.5,0.5 0,0 0.5,-0.5 -0.5,0.5');

function paintShading(
  context: CanvasRenderingContext2D,
  { layout, shading }: Drawing,
  palette: Palette,
  width: number,
  height: number,
): void {
  const { kind, x, y, cell } = layout;
  const { values, low = 0, high = 1 } = shading ?? {};
  const shades = shadesOf(rampOf({ low, high }, palette));
  const shareOf = (value: number): number => Math.max(0, Math.min(1, high > low ? (value - low) / (high - low) : 0.5));
  // Edges on whole pixels leave no seams between cells.
  const snap = (position: number): number => Math.round(position * devicePixelRatio) / devicePixelRatio;
  const fillBetween = (i: number, top: number, bottom: number): void => {
    const [left, right] = [-0.5, 0.5].map((side) => snap((x[i] + side * cell.width) * width));
    context.fillRect(left, snap(top), Math.max(right - left, 1 / devicePixelRatio), snap(bottom) - snap(top));
  };
  const levelOf = (share: number): number => (1 - cell.height) * height * (1 - 0.95 * share);
  context.strokeStyle = palette.closed;
  for (let i = 0; i < x.length && (values || kind === 'dots'); i++) {
    const share = shareOf(values?.[i] ?? 0);
    context.fillStyle = kind === 'line' ? palette.bound : shades[Math.round(share * SHADES)];
    if (kind === 'line') fillBetween(i, levelOf(share), levelOf(shareOf(0)));
    else if (kind === 'cells') fillBetween(i, (y[i] - cell.height / 2) * height, (y[i] + cell.height / 2) * height);
    else {
      // Points with nothing to show stay small, so that they do not hide the others.
      const isBare = !values?.[i];
      const radius = Math.max(1, (isBare ? 0.3 : 1) * Math.min(MARK_RADIUS[1], 0.4 * cell.width * width));
      if (isBare) context.fillStyle = palette.closed;
      context.beginPath();
      context.arc(x[i] * width, y[i] * height, radius, 0, 2 * Math.PI);
      context.fill();
      if (!isBare) context.stroke();
    }
  }
}
