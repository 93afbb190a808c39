import { paintShading, type Shading, type Surface } from './paintShading';
import type { PointLayout } from './pointLayout';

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

/** Below a lower layer than this, there is no room for a line of text. */
const TITLED_HEIGHT = 95;
const MARK_RADIUS = [1.2, 9];

export function paintPoints(surface: Surface, drawing: Drawing): void {
  const { context, palette, width, height } = surface;
  const { layout, shading, isFaint, chosen = [], required = [], forbidden = [], path = [] } = drawing;
  const { kind, x, y, cell } = layout;
  paintShading(surface, layout, shading, isFaint ? 0.7 : 1);

  const room =
    kind === 'line' ? Math.max(cell.width * width, 5, width / 60) : Math.min(cell.width * width, cell.height * height);
  const radius = Math.min(
    MARK_RADIUS[1],
    Math.max(MARK_RADIUS[0], 0.58 * room, (0.12 * width) / Math.sqrt(chosen.length + 30)),
  );
  const trace = (points: number[], corners: number[][], isClosed: boolean): void => {
    context.beginPath();
    for (const i of points.filter((each) => !Number.isNaN(x[each]))) {
      corners.forEach(([dx, dy], k) =>
        context[k ? 'lineTo' : 'moveTo'](x[i] * width + radius * dx, y[i] * height + radius * dy),
      );
      if (isClosed) context.closePath();
    }
  };
  const stroke = (colour: string, lineWidth: number): void => {
    Object.assign(context, { strokeStyle: colour, lineWidth, lineJoin: 'round' }).stroke();
  };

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
