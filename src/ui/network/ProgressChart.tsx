import type { Data } from 'plotly.js';
import { type ReactElement, useMemo } from 'react';
import { measureOf } from '../../network/goals';
import type { Moment } from '../../network/result';
import { useSearch } from '../../state/network/search';
import { useStudy } from '../../state/network/study';
import { Chart } from '../charts/Chart';
import { plainLayout } from '../charts/plainLayout';
import { Panel } from '../shell/Panel';
import { type Palette, usePalette } from '../shell/theme';

/** Keeps the axis from zooming into rounding. */
const LEAST_RANGE = 0.02;

export function ProgressChart(): ReactElement {
  const history = useSearch(({ run }) => run?.snapshot.history);
  const settings = useStudy((study) => study.settings);
  const { sign, title } = measureOf(useSearch(({ run }) => run?.settings ?? settings));
  const palette = usePalette();
  const data = useMemo(() => tracesOf(momentsToShow(history ?? []), sign, palette), [history, sign, palette]);
  const layout = useMemo(
    () => plainLayout(palette, { ticksuffix: ' s', rangemode: 'tozero', hoverformat: '.2f' }),
    [palette],
  );
  const last = history?.at(-1);
  const label = last
    ? `The best value has reached ${last.value.toFixed(4)}, and the bound ${last.bound.toFixed(4)}.`
    : 'No search yet.';
  return (
    <Panel title="Closing the gap" topic="tree" className="progress-panel">
      <Chart title="Closing the gap" xTitle="Seconds" label={label} data={data} layout={layout} height={160} />
      <ul className="legend">
        <li>{title}:</li>
        <li>
          <span className="bound-line" /> Bound
        </li>
        <li>
          <span className="best-line" /> Best design
        </li>
      </ul>
      <p className="help">No choice can beat the bound. When the two lines meet, the proof is complete.</p>
    </Panel>
  );
}

function momentsToShow(history: Moment[]): Moment[] {
  // The bound before the first node is so loose that it would flatten all the rest, unless that node was the whole proof.
  const searched = history.filter(({ nodes }) => nodes > 0);
  return searched.some(({ bound, value }) => Math.abs(bound - value) > LEAST_RANGE) ? searched : history;
}

function tracesOf(moments: Moment[], sign: number, palette: Palette): Data[] {
  const x = moments.map(({ seconds }) => seconds);
  const common = {
    type: 'scatter',
    mode: moments.length > 2 ? 'lines' : 'lines+markers',
    x,
    hovertemplate: '%{y:.4f}',
  } as const;
  return [
    {
      ...common,
      name: 'Best design',
      y: moments.map(({ value }) => value),
      line: { color: palette.chosen, width: 3, shape: 'hv' },
    },
    {
      ...common,
      name: 'Bound',
      y: moments.map(({ bound }) => bound),
      line: { color: palette.bound, width: 2, dash: 'dot', shape: 'hv' },
      fill: 'tonexty',
      fillcolor: `${palette.bound}22`,
    },
    // Unseen, for the sake of the axis.
    {
      x: x.slice(0, 1),
      y: moments.slice(0, 1).map(({ value }) => value + sign * LEAST_RANGE),
      mode: 'markers',
      opacity: 0,
      hoverinfo: 'skip',
    },
  ];
}
