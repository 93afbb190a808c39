import './pointMap.css';
import { type ReactElement, type ReactNode, useEffect, useRef } from 'react';
import { type Coordinates, extentOf, pointOf } from '../../common/points';
import { rounded } from '../../common/wording';
import { usePalette } from '../shell/theme';
import type { Table } from './figure';
import { FigureMenu } from './FigureMenu';
import { type Drawing, paintPoints } from './paintPoints';
import { rampOf, type Shading } from './paintShading';
import type { PointLayout } from './pointLayout';
import { useDrawingSize } from './useDrawingSize';

interface PointMapProps extends Drawing {
  /** What the map shows, for those who cannot see it. */
  label: string;
  /** What the shading is of. A thumbnail has none, and so no table and no downloads. */
  quantity?: string;
  /** Laid over the drawing, and as large. */
  children?: ReactNode;
}

/** However long and thin the region is, the frame stays between these shapes. */
const ASPECTS = [1, 3];

export function PointMap({ label, quantity, children, ...drawing }: PointMapProps): ReactElement {
  const { layout, shading, isFaint, chosen, required, forbidden, path } = drawing;
  const { ref, ...frame } = useDrawingSize();
  const canvas = useRef<HTMLCanvasElement>(null);
  const palette = usePalette();
  const width = Math.max(1, Math.floor(Math.min(frame.width, frame.height * layout.aspect)));
  const height = Math.max(1, Math.floor(width / layout.aspect));
  useEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context) return;
    Object.assign(context.canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    context.scale(devicePixelRatio, devicePixelRatio);
    paintPoints({ context, palette, width, height }, { layout, shading, isFaint, chosen, required, forbidden, path });
  }, [layout, shading, isFaint, chosen, required, forbidden, path, palette, width, height]);

  const map = (
    <div
      ref={ref}
      className="point-map"
      style={{ aspectRatio: Math.min(ASPECTS[1], Math.max(ASPECTS[0], layout.aspect)) }}
    >
      <div style={{ width, height }}>
        <canvas ref={canvas} role="img" aria-label={label} />
        {children}
      </div>
    </div>
  );
  if (!quantity) return map;
  return (
    <div className="figure points">
      {map}
      <FigureMenu
        title={label}
        table={() => tableOf(drawing, quantity)}
        picture={async () => (await import('./pictures')).pictureOfPoints(label, quantity, drawing, palette)}
      />
    </div>
  );
}

function tableOf(
  { layout: { coordinates, x, axes = ['x', 'y', 'z'], labels }, shading, chosen, required, forbidden }: Drawing,
  quantity: string,
): Table {
  const marks = new Map(
    Object.entries({ chosen, required, forbidden }).flatMap(
      ([mark, points]) => points?.map((i) => [i, mark] as const) ?? [],
    ),
  );
  return {
    header: [
      'Number',
      ...(labels ? ['Label'] : []),
      ...axes.slice(0, coordinates.length),
      quantity,
      ...(chosen ? ['Mark'] : []),
    ],
    rows: Array.from(x, (_, i) => [
      i + 1,
      ...(labels ? [labels[i]] : []),
      ...pointOf(coordinates, i),
      shading?.values[i] ?? NaN,
      ...(chosen ? [marks.get(i) ?? ''] : []),
    ]),
  };
}

/** An item of a legend. On a line, values are heights and not colours. */
export function ShadingKey({
  title,
  shading,
  layout,
}: {
  title: string;
  shading: Shading;
  layout: PointLayout;
}): ReactElement {
  const { low, high } = shading;
  const ramp = rampOf(shading, usePalette());
  const digits = Math.min(8, 2 + Math.max(0, Math.ceil(Math.log10(Math.abs(high) / (high - low))) || 0));
  const figure = (value: number): string =>
    value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential(digits - 1) : rounded(value, digits);
  return (
    <li>
      {title}: {figure(low)}
      {layout.kind === 'line' ? (
        ' to '
      ) : (
        <span className="ramp" style={{ background: `linear-gradient(to right, ${ramp.join()})` }} />
      )}
      {figure(high)}
    </li>
  );
}

/** An item of a legend, in place of axes. */
export function ExtentKey({ coordinates }: { coordinates: Coordinates }): ReactElement {
  const ranges = coordinates.slice(0, 2).map((axis, k) => {
    const { low, span } = extentOf(axis);
    const digits = Math.min(12, 3 + Math.max(0, Math.floor(Math.log10(Math.abs(low) / span)) || 0));
    return `${'xy'[k]} from ${rounded(low, digits)} to ${rounded(low + span, digits)}`;
  });
  return <li>{ranges.join(', ')}</li>;
}
