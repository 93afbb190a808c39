import { useIntersection } from '@mantine/hooks';
import type { Data, Layout } from 'plotly.js';
import { type ReactElement, useEffect, useMemo } from 'react';
import { findFault } from '../../../network/faults';
import { measureOf, shortfallOf } from '../../../network/goals';
import { type CurvePoint, milestoneSentence } from '../../../network/worth/sizeCurve';
import { isStale, useSearch } from '../../../state/network/search';
import { type LoadedNetwork, useStudy } from '../../../state/network/study';
import { curve, curveKey, drawCurve } from '../../../state/network/worth';
import { Chart } from '../../charts/Chart';
import { plainLayout } from '../../charts/plainLayout';
import { type Palette, usePalette } from '../../shell/theme';
import { StartStop } from '../../controls/StartStop';

/** Up to so many sites the curve takes a second or two, and is drawn unasked once it is in sight. */
const MAX_SITES_UNASKED = 160;
const HEIGHT = 190;
const TICKS = 7;

export function SizeCurve({ network }: { network: LoadedNetwork }): ReactElement {
  const settings = useStudy((study) => study.settings);
  const { key, result: points, progress, error } = curve.use();
  const isSettled = useSearch(({ run, active }) => active === 0 && run !== null && !isStale(run, settings));
  const isCurrent = key === curveKey(settings);
  const isQuick = network.dataset.labels.length <= MAX_SITES_UNASKED;
  const { ref, entry } = useIntersection({ rootMargin: `${HEIGHT}px 0px 0px` });
  const isInSight = entry?.isIntersecting;
  useEffect(() => {
    if (isInSight && isSettled && isQuick && !isCurrent) void drawCurve(network, settings);
  }, [isInSight, isSettled, isQuick, isCurrent, network, settings]);

  const palette = usePalette();
  const measure = measureOf(settings);
  const [explained, values] = useMemo(() => tracesOf(points ?? [], palette), [points, palette]);
  const isShort = Math.max(settings.size, points?.at(-1)?.size ?? 0) - (points?.[0].size ?? 0) < TICKS;
  const layouts = useMemo(() => layoutsOf(palette, settings.size, isShort), [palette, settings.size, isShort]);
  const isEverWorse = points?.some(({ value }, k) => shortfallOf(value, points[k - 1]?.value, measure) > 0);
  const canStart =
    !findFault(network.dataset, settings) && (!isCurrent || !points || points.some(({ isTight }) => !isTight));
  const sentence = points
    ? milestoneSentence(points, settings)
    : 'See what each further sensor adds, before you settle on a number.';

  return (
    <>
      <div className="view-head" ref={ref}>
        <p className="lead" data-stale={points !== null && !isCurrent}>
          {(isCurrent && error) || sentence}
        </p>
        <StartStop
          progress={progress}
          startLabel={canStart ? 'Draw the curve' : null}
          start={() => void drawCurve(network, settings)}
          stop={() => curve.stop()}
        />
      </div>
      {points && (
        <>
          <div className="side-by-side">
            <figure>
              <figcaption>Variance explained, by number of sensors</figcaption>
              <Chart
                title="Variance explained"
                xTitle="Sensors"
                label={sentence}
                data={explained}
                layout={layouts[0]}
                height={HEIGHT}
              />
            </figure>
            <figure>
              <figcaption>{measure.title}, by number of sensors</figcaption>
              <Chart
                title={measure.title}
                xTitle="Sensors"
                label="The score of a good design of each size, under its bound."
                data={values}
                layout={layouts[1]}
                height={HEIGHT}
              />
            </figure>
          </div>
          <ul className="legend">
            <li>
              <span className="best-line" /> A good design, found quickly
            </li>
            <li>
              <span className="bound-line" /> Bound: the best lies in the band
            </li>
            <li>
              <span className="size-line" /> Your number
            </li>
          </ul>
          {settings.rules.length > 0 && <p className="help">Numbers that the rules do not allow are left out.</p>}
          {settings.rules.length === 0 && measure.whyNotMonotone && isEverWorse && (
            <p className="help">{measure.whyNotMonotone}</p>
          )}
        </>
      )}
    </>
  );
}

function tracesOf(points: CurvePoint[], palette: Palette): Data[][] {
  const trace = (name: string, part: 'explained' | 'value' | 'bound'): Data & { type: 'scatter' } => ({
    type: 'scatter',
    mode: points.length > 2 ? 'lines' : 'lines+markers',
    name,
    x: points.map(({ size }) => size),
    y: points.map((point) => point[part]),
    line: part === 'bound' ? { color: palette.bound, width: 1.5, dash: 'dot' } : { color: palette.chosen, width: 2 },
  });
  return [
    [trace('Explained', 'explained')],
    [trace('Design', 'value'), { ...trace('Bound', 'bound'), fill: 'tonexty', fillcolor: `${palette.bound}44` }],
  ];
}

function layoutsOf(palette: Palette, size: number, isShort: boolean): Partial<Layout>[] {
  const line = {
    type: 'line',
    x0: size,
    x1: size,
    yref: 'paper',
    y0: 0,
    y1: 1,
    line: { color: palette.muted, width: 1, dash: 'dash' },
  } as const;
  const axes = [{ tickformat: '.0%', hoverformat: '.1%', rangemode: 'nonnegative' }, { hoverformat: '.3f' }] as const;
  return axes.map((yaxis) => ({
    ...plainLayout(palette, isShort ? { dtick: 1 } : { nticks: TICKS, tickformat: 'd' }, yaxis),
    shapes: Number.isFinite(size) ? [line] : [],
  }));
}
