// The page and its pictures share these layers, so their colours are attributes and not CSS.
import { memo, type ReactElement } from 'react';
import type { Palette } from '../../../shell/theme';
import type { Geography } from './loadGeography';

interface LayerProps {
  geography: Geography;
  palette: Palette;
  /** Of the sheet, for a picture: not every drawing program can keep a stroke from scaling. */
  scale?: number;
}

function lineStyle(scale: number | undefined): (stroke: string, width: number) => object {
  return (stroke, width) => ({
    ...{ stroke, fill: 'none', strokeLinejoin: 'round' },
    ...(scale ? { strokeWidth: width / scale } : { strokeWidth: width, vectorEffect: 'non-scaling-stroke' }),
  });
}

/** Drawn on water. Lakes cover the borders that cross them. */
export const Ground = memo(function Ground({ geography, palette, scale }: LayerProps): ReactElement {
  const line = lineStyle(scale);
  return (
    <g className="ground" aria-hidden>
      <path data-layer="land" d={geography.land} fill={palette.land} />
      <path data-layer="rivers" d={geography.rivers} {...line(palette.shore, 1)} />
      <path data-layer="provinces" d={geography.provinces} {...line(palette.border, 0.7)} />
      <path data-layer="lakes" d={geography.lakes} fill={palette.water} />
      <path data-layer="shores" d={geography.shores} {...line(palette.shore, 0.7)} />
      <path data-layer="countries" d={geography.countries} {...line(palette.closed, 1.1)} />
    </g>
  );
});

/** For a raster, which hides the ground. */
export const Borders = memo(function Borders({ geography, palette, scale }: LayerProps): ReactElement {
  const line = lineStyle(scale);
  return (
    <g aria-hidden>
      <path d={geography.provinces} {...line(palette.muted, 0.5)} />
      <path d={geography.shores + geography.countries} {...line(palette.muted, 0.8)} />
    </g>
  );
});
