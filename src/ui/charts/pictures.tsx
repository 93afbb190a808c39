// Drawings as SVG documents that need no style sheet.
import type { ReactElement, ReactNode } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { rounded } from '../../common/wording';
import type { Palette } from '../shell/theme';
import { type Drawing, markPaths, paintGround } from './paintPoints';
import { rampOf } from './paintShading';

export interface Size {
  width: number;
  height: number;
}

export const LEGEND_ROW_HEIGHT = 32;
const TITLE = { height: 36, size: 16, letterWidth: 0.58 };
const POINTS_WIDTH = 760;
/** Pixels of an embedded image for each of the picture's. */
const DENSITY = 2;

/** The title stands above the drawing. The legend is drawn about the middle of its first row, below it. */
export function pictureOf(
  title: string,
  { width, height }: Size,
  palette: Palette,
  drawing: ReactNode,
  legend?: ReactNode,
  legendRows: number = 1,
): string {
  const whole = TITLE.height + height + (legend ? legendRows * LEGEND_ROW_HEIGHT : 0);
  const titleSize = Math.min(TITLE.size, (width - 16) / (TITLE.letterWidth * title.length));
  return renderToStaticMarkup(
    <svg
      xmlns="http://www.w3.org/2000/svg"
      width={width}
      height={whole}
      viewBox={`0 0 ${width} ${whole}`}
      role="img"
      fontFamily="system-ui, sans-serif"
      fontSize={13}
      fill={palette.ink}
    >
      <title>{title}</title>
      <rect width={width} height={whole} fill={palette.panel} />
      <text x={8} y={24} fontSize={titleSize} fontWeight={700}>
        {title}
      </text>
      <svg y={TITLE.height} width={width} height={height}>
        {drawing}
      </svg>
      <g transform={`translate(0 ${TITLE.height + height + LEGEND_ROW_HEIGHT / 2})`}>{legend}</g>
    </svg>,
  );
}

export function rampLegend(title: string, ramp: string[], low: number, high: number): ReactElement {
  return (
    <>
      <linearGradient id="ramp">
        {ramp.map((colour, k) => (
          <stop key={k} offset={k / (ramp.length - 1)} stopColor={colour} />
        ))}
      </linearGradient>
      <rect x={8} y={-5} width={90} height={10} fill="url(#ramp)" />
      <text x={106} y={4}>{`${title}, from ${rounded(low)} to ${rounded(high)}`}</text>
    </>
  );
}

/** For what is pixels in the page too. */
export function canvasImage(canvas: HTMLCanvasElement, size: Size): ReactElement {
  return (
    <image href={canvas.toDataURL()} {...size} imageRendering={canvas.width < size.width ? 'pixelated' : undefined} />
  );
}

/** The shading is an image, and the marks are shapes. */
export function pictureOfPoints(title: string, quantity: string, drawing: Drawing, palette: Palette): string {
  const { layout, shading } = drawing;
  const width = Math.round(POINTS_WIDTH * Math.min(1, Math.max(0.5, layout.aspect)));
  const size = { width, height: Math.round(width / layout.aspect) };
  const canvas = Object.assign(document.createElement('canvas'), {
    width: DENSITY * width,
    height: DENSITY * size.height,
  });
  const context = canvas.getContext('2d');
  context?.scale(DENSITY, DENSITY);
  if (context) paintGround({ context, palette, ...size }, drawing);
  const shapes = (
    <>
      {canvasImage(canvas, size)}
      {markPaths({ palette, ...size }, drawing).map((path, k) => (
        <path key={k} {...path} strokeLinejoin="round" />
      ))}
    </>
  );
  // On a line, values are heights and not colours.
  const legend =
    shading &&
    (layout.kind === 'line' ? (
      <text x={8} y={4}>{`${quantity}, from ${rounded(shading.low)} to ${rounded(shading.high)}`}</text>
    ) : (
      rampLegend(quantity, rampOf(shading, palette), shading.low, shading.high)
    ));
  return pictureOf(title, size, palette, shapes, legend);
}
