import type { Data } from 'plotly.js';
import { type ReactElement, useMemo } from 'react';
import { rounded } from '../../../common/wording';
import { findFault } from '../../../network/faults';
import type { ScalePoint, ScaleSweep } from '../../../network/laboratory/scaleSweep';
import { sweep, sweepKey, sweepScale } from '../../../state/network/laboratory';
import { type LoadedNetwork, useStudy } from '../../../state/network/study';
import { Chart } from '../../charts/Chart';
import { plainLayout } from '../../charts/plainLayout';
import { StartStop } from '../../controls/StartStop';
import { type Palette, usePalette } from '../../shell/theme';

const HEIGHT = 220;

const gapText = (gap: number | null): string => (gap === null ? '–' : rounded(gap));

export function ScaleChart({ network }: { network: LoadedNetwork }): ReactElement {
  const settings = useStudy((study) => study.settings);
  const { key, result, progress, error } = sweep.use();
  const isCurrent = key === sweepKey(settings);
  const sentence =
    result && isCurrent
      ? sentenceOf(result)
      : 'Linx is a true bound for any scale γ, but a tight one only near the best. See how much that matters here.';
  return (
    <>
      <div className="view-head">
        <p className="lead">{(isCurrent && error) || sentence}</p>
        <StartStop
          progress={progress}
          startLabel={findFault(network.dataset, settings) || (isCurrent && result) ? null : 'Try many scales'}
          start={() => void sweepScale(network, settings)}
          stop={() => sweep.postpone()}
        />
      </div>
      {result && isCurrent && <Curve result={result} label={sentence} />}
    </>
  );
}

function sentenceOf({ size, guess, best, scaledGap }: ScaleSweep): string {
  const gamma = (10 ** best.log10Gamma).toExponential(1);
  return `At size ${size} the best γ is ${gamma}, with a gap of ${gapText(best.gap)}. The first guess leaves ${gapText(guess.gap)}, and a scale for each site ${gapText(scaledGap)}.`;
}

function Curve({ result, label }: { result: ScaleSweep; label: string }): ReactElement {
  const palette = usePalette();
  const data = useMemo(() => tracesOf(result, palette), [result, palette]);
  const layout = useMemo(
    () => plainLayout(palette, { hoverformat: '.2f', nticks: 9 }, { hoverformat: '.3f', rangemode: 'tozero' }),
    [palette],
  );
  return (
    <>
      <figure>
        <figcaption>Gap at the root, by log₁₀ γ</figcaption>
        <Chart title="Gap at the root" xTitle="log₁₀ γ" label={label} data={data} layout={layout} height={HEIGHT} />
      </figure>
      <ul className="legend">
        <li>
          <span className="best-line" /> Linx
        </li>
        <li>▲ Best scale</li>
        <li>■ First guess</li>
        <li>
          <span className="bound-line" /> Scaled linx
        </li>
      </ul>
    </>
  );
}

function tracesOf({ points, guess, best, scaledGap }: ScaleSweep, palette: Palette): Data[] {
  const x = points.map(({ log10Gamma }) => log10Gamma);
  const mark = (name: string, { log10Gamma, gap }: ScalePoint, symbol: string): Data => ({
    name,
    x: [log10Gamma],
    y: [gap],
    mode: 'markers',
    marker: { symbol, size: 9, color: palette.muted },
  });
  return [
    { name: 'Linx', x, y: points.map(({ gap }) => gap), mode: 'lines', line: { color: palette.chosen, width: 3 } },
    { name: 'Scaled linx', x, y: x.map(() => scaledGap), mode: 'lines', line: { color: palette.bound, dash: 'dot' } },
    mark('First guess', guess, 'square'),
    mark('Best scale', best, 'triangle-up'),
  ];
}
