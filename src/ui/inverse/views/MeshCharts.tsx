import type { Data } from 'plotly.js';
import { type ReactElement, useMemo } from 'react';
import type { MeshPoint } from '../../../problems/inverse/meshStudy';
import { gapsOf } from '../../../problems/inverse/report';
import { DESIGN_LABELS, DESIGN_NAMES, type DesignName } from '../../../problems/inverse/rounding/roundings';
import { Chart } from '../../charts/Chart';
import { plainLayout } from '../../charts/plainLayout';
import { type Palette, usePalette } from '../../shell/theme';

const HEIGHT = 220;

const STYLES: Record<DesignName, { colour: keyof Palette; symbol: string; glyph: string }> = {
  sumUp: { colour: 'bound', symbol: 'circle', glyph: '●' },
  sumUpBlocks: { colour: 'target', symbol: 'square', glyph: '■' },
  hilbert: { colour: 'ink', symbol: 'diamond', glyph: '◆' },
  threshold: { colour: 'closed', symbol: 'x', glyph: '✖' },
  best: { colour: 'chosen', symbol: 'triangle-up', glyph: '▲' },
};

/** The paper's Figures 1, 2 and 6. Values count from no sensors, since most of A is just the number of unknowns. */
const CHARTS: { title: string; isLog: boolean; of: (value: number, point: MeshPoint) => number }[] = [
  { title: 'Value, from that without sensors', isLog: false, of: (value, point) => value - point.unmeasured },
  { title: 'Gap to the lower bound', isLog: true, of: (value, point) => gapsOf(value, point).gap },
  { title: 'Gap over the size of the bound', isLog: true, of: (value, point) => gapsOf(value, point).relativeGap },
];

export function MeshCharts({ points }: { points: MeshPoint[] }): ReactElement {
  const palette = usePalette();
  const charts = useMemo(() => {
    const x = points.map(({ grid }) => Math.max(...grid));
    return CHARTS.map(({ title, isLog, of }) => {
      const data = DESIGN_NAMES.map((name): Data => {
        const { colour, symbol } = STYLES[name];
        const y = points.map((point) => of(point.values[name], point));
        return {
          name: DESIGN_LABELS[name],
          x,
          y,
          mode: 'lines+markers',
          line: { color: palette[colour], width: 1.5 },
          marker: { symbol, size: 6 },
        };
      });
      const y = points.map((point) => of(point.lowerBound, point));
      if (!isLog)
        data.push({ name: 'Lower bound', x, y, mode: 'lines', line: { color: palette.bound, width: 2, dash: 'dot' } });
      const yaxis = { hoverformat: '.4g', ...(isLog && ({ type: 'log', dtick: 1, exponentformat: 'power' } as const)) };
      return { title, data, layout: plainLayout(palette, {}, yaxis) };
    });
  }, [points, palette]);
  return (
    <>
      <div className="side-by-side three">
        {charts.map(({ title, data, layout }) => (
          <figure key={title}>
            <figcaption>{title}</figcaption>
            <Chart label={`${title}, for each design and grid`} data={data} layout={layout} height={HEIGHT} />
          </figure>
        ))}
      </div>
      <ul className="legend">
        <li>By cells along the longest side:</li>
        {DESIGN_NAMES.map((name) => (
          <li key={name}>
            <span aria-hidden style={{ color: palette[STYLES[name].colour] }}>
              {STYLES[name].glyph}
            </span>
            {DESIGN_LABELS[name]}
          </li>
        ))}
        <li>
          <span className="bound-line" /> Lower bound
        </li>
      </ul>
    </>
  );
}
