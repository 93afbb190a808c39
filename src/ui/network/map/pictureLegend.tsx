// The markers and the legend of a map's picture.
import type { ReactElement } from 'react';
import { MARK_SHAPES, type MarkKind, radiusOfOther } from '../../charts/Marker';
import { shadesOf, type Shading } from '../../charts/paintShading';
import { LEGEND_ROW_HEIGHT } from '../../charts/pictures';
import type { Palette } from '../../shell/theme';
import type { MapKey } from './MapLegend';
import { RAMP_WIDTH, Ramp } from './Ramp';

const LETTER_WIDTH = 6.8;
const INDENT = 12;

/** It wraps into as many rows as it needs. */
export function pictureLegend(
  { keys, shading, shadingTitle }: { keys: MapKey[]; shading?: Shading; shadingTitle?: string },
  width: number,
  palette: Palette,
): { legend: ReactElement[]; rows: number } {
  const entries = keys.map(({ kind, amount, text }) => ({
    width: LETTER_WIDTH * text.length + (kind ? 48 : 20),
    shape: (
      <>
        {kind && <g transform="translate(10 0)">{shapeOf({ kind, amount }, palette)}</g>}
        <text x={kind ? 24 : 0} y={4}>
          {text}
        </text>
      </>
    ),
  }));
  if (shading) {
    const titleWidth = LETTER_WIDTH * (shadingTitle?.length ?? 0) + 8;
    const shape = (
      <>
        <text y={4}>{shadingTitle}</text>
        <g transform={`translate(${titleWidth} -10)`}>
          <Ramp shading={shading} palette={palette} />
        </g>
      </>
    );
    entries.push({ width: titleWidth + RAMP_WIDTH, shape });
  }
  let [x, row] = [INDENT, 0];
  const legend = entries.map((entry, k) => {
    if (x + entry.width > width && x > INDENT) [x, row] = [INDENT, row + 1];
    x += entry.width;
    return (
      <g key={k} transform={`translate(${x - entry.width} ${row * LEGEND_ROW_HEIGHT})`}>
        {entry.shape}
      </g>
    );
  });
  return { legend, rows: row + 1 };
}

export function shapeOf({ kind, amount = 0 }: { kind: MarkKind; amount?: number }, palette: Palette): ReactElement {
  const sensor = { fill: palette.chosen, stroke: palette.chosenEdge, strokeWidth: 1.3 };
  const ring = { fill: palette.panel, stroke: palette.muted };
  switch (kind) {
    case 'chosen':
      return <path d={MARK_SHAPES.chosen} {...sensor} />;
    case 'required':
      return <rect x={-7} y={-7} width={14} height={14} {...sensor} />;
    case 'forbidden':
      return <path d={MARK_SHAPES.forbidden} stroke={palette.ink} strokeWidth={2.2} />;
    case 'target':
      return (
        <path d={MARK_SHAPES.target} fill={palette.target} fillOpacity={0.3} stroke={palette.target} strokeWidth={2} />
      );
    case 'undecided':
      return <circle r={4.5} {...ring} strokeDasharray="2 1.5" />;
    case 'existing':
      return <path d={MARK_SHAPES.station} fill={palette.ink} stroke={palette.panel} />;
    case 'notCounted':
      return <path d={MARK_SHAPES.station} fill="none" stroke={palette.muted} />;
    case 'candidate':
      return <circle r={2.5} fill={palette.ink} fillOpacity={0.45} />;
    case 'share': {
      const dash = `${(2 * Math.PI * 3.25 * amount).toFixed(2)} 99`;
      return (
        <>
          <circle r={6.5} {...ring} />
          <circle
            r={3.25}
            fill="none"
            stroke={palette.bound}
            strokeWidth={6.5}
            strokeDasharray={dash}
            transform="rotate(-90)"
          />
        </>
      );
    }
    case 'other': {
      const shades = shadesOf([palette.wellKnown, palette.unknown]);
      const fill = `rgb(${shades[Math.round(Math.sqrt(Math.min(1, amount)) * (shades.length - 1))].map(Math.round).join()})`;
      return <circle r={radiusOfOther(amount)} fill={fill} stroke={palette.bound} strokeWidth={0.8} />;
    }
  }
}
