import type { Data } from 'plotly.js';
import { type ReactElement, useMemo } from 'react';
import { rounded } from '../../../common/wording';
import { shapeOf } from '../../../data/models/kernels';
import type { Model } from '../../../data/models/modelledSites';
import { Chart } from '../../charts/Chart';
import { plainLayout } from '../../charts/plainLayout';
import { type Palette, usePalette } from '../../shell/theme';

const CURVE_POINTS = 120;

export function FitChart({ model, unit }: { model: Model; unit: string }): ReactElement {
  const palette = usePalette();
  const data = useMemo(() => tracesOf(model, palette), [model, palette]);
  const layout = useMemo(
    () => ({
      ...plainLayout(
        palette,
        { ticksuffix: unit, rangemode: 'tozero', hoverformat: '.3r' },
        { rangemode: 'tozero', hoverformat: '.2f' },
      ),
      hovermode: 'closest' as const,
    }),
    [palette, unit],
  );
  const { kernel, correlogram } = model;
  return (
    <div>
      <Chart
        title="Correlation against distance"
        xTitle={`Distance${unit && ` in${unit}`}`}
        label={`Correlation against distance. It starts at ${rounded(1 - kernel.nugget, 2)}, and the range is ${rounded(kernel.range)}${unit}.`}
        data={data}
        layout={layout}
        height={280}
      />
      <ul className="legend">
        <li>Correlation against distance:</li>
        <li>
          <span className="best-line" /> Model
        </li>
        {correlogram && (
          <>
            <li>
              <span className="dot" /> Mean of the data
            </li>
            <li>
              <span className="dot faint" /> Some pairs
            </li>
          </>
        )}
      </ul>
      {kernel.misfit !== undefined && (
        <p className="help">The model misses the means by {rounded(kernel.misfit, 2)}, typically. Less is better.</p>
      )}
    </div>
  );
}

function tracesOf({ kernel, correlogram, reach }: Model, palette: Palette): Data[] {
  const shape = shapeOf(kernel);
  const end = correlogram?.reach ?? Math.max(reach, 2 * kernel.range);
  const x = Array.from({ length: CURVE_POINTS + 1 }, (_, k) => (k * end) / CURVE_POINTS);
  const y = x.map((distance) => (1 - kernel.nugget) * shape(distance / kernel.range));
  const line: Data = { name: 'Model', x, y, mode: 'lines', line: { color: palette.chosen, width: 3 } };
  if (!correlogram) return [line];
  const { sample, bins } = correlogram;
  return [
    {
      x: sample.distance,
      y: sample.correlation,
      mode: 'markers',
      hoverinfo: 'skip',
      marker: { color: palette.closed, size: 3, opacity: 0.6 },
    },
    line,
    {
      name: 'Mean',
      x: bins.map(({ distance }) => distance),
      y: bins.map(({ correlation }) => correlation),
      mode: 'markers',
      marker: { color: palette.bound, size: 6 },
    },
  ];
}
