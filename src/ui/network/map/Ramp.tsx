// The colours of a raster, with round values along them.
import type { ReactElement } from 'react';
import { roundStep } from '../../../common/roundStep';
import { rounded } from '../../../common/wording';
import type { Shading } from '../../charts/paintShading';
import { type Palette, usePalette } from '../../shell/theme';
import { rasterRamp } from './paintRaster';

export const RAMP_WIDTH = 200;
const INSET = 12;

export function Ramp({ shading, palette }: { shading: Shading; palette: Palette }): ReactElement {
  const [{ low, high }, colours] = [shading, rasterRamp(shading, palette)];
  const step = roundStep((high - low) / 2.2 || 1);
  const first = Math.ceil(low / step);
  const ticks = Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => (first + k) * step);
  const xOf = (value: number): number => INSET + ((RAMP_WIDTH - 2 * INSET) * (value - low)) / (high - low || 1);
  // Ramps of the same colours may share a gradient, in one page too.
  const id = `ramp${colours.join('').replaceAll('#', '-')}`;
  return (
    <>
      <linearGradient id={id}>
        {colours.map((colour, k) => (
          <stop key={k} offset={k / (colours.length - 1)} stopColor={colour} />
        ))}
      </linearGradient>
      <rect x={INSET} y={1} width={RAMP_WIDTH - 2 * INSET} height={9} fill={`url(#${id})`} stroke={palette.rule} />
      <path d={ticks.map((tick) => `M${xOf(tick)} 1v12`).join('')} stroke={palette.muted} />
      {ticks.map((tick) => (
        <text key={tick} x={xOf(tick)} y={23} fontSize={11} textAnchor="middle" fill={palette.muted}>
          {rounded(tick, 6)}
        </text>
      ))}
    </>
  );
}

/** An entry of a legend. */
export function RampKey({ title, shading }: { title: string; shading: Shading }): ReactElement {
  const range = `from ${rounded(shading.low)} to ${rounded(shading.high)}`;
  return (
    <li>
      {title}:
      <svg width={RAMP_WIDTH} height={26} role="img" aria-label={range}>
        <Ramp shading={shading} palette={usePalette()} />
      </svg>
    </li>
  );
}
