import type { Raster } from '../../../data/raster';
import { rampOf, shadesOf, type Shading } from '../../charts/paintShading';
import type { Palette } from '../../shell/theme';
import type { Mark } from './marks';

export function shadingOfMarks(marks: Mark[]): Shading {
  return { values: new Float32Array(marks.length).map((_, site) => Math.sqrt(marks[site].amount)), low: 0, high: 1 };
}

/** It ends short of the darkest blue, on which markers and borders would be lost. */
export function rasterRamp(range: Pick<Shading, 'low' | 'high'>, palette: Palette): string[] {
  return range.low < 0 ? rampOf(range, palette) : [palette.land, palette.bound];
}

/** A value of NaN is left clear. */
export function paintRaster(
  { width, height, indices }: Raster,
  { values, low, high }: Shading,
  palette: Palette,
): HTMLCanvasElement {
  const shades = shadesOf(rasterRamp({ low, high }, palette)).flatMap((shade) => [...shade, 255]);
  const [codes, colours] = [new Uint32Array(Uint8ClampedArray.from(shades).buffer), new Uint32Array(values.length)];
  const last = codes.length - 1;
  for (let k = 0; k < values.length; k++)
    if (!Number.isNaN(values[k]))
      colours[k] = codes[Math.min(last, Math.max(0, Math.round((last * (values[k] - low)) / (high - low || 1))))];
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  for (let at = 0; at < pixels.length; at++) if (indices[at] >= 0) pixels[at] = colours[indices[at]];
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d', { willReadFrequently: true })?.putImageData(image, 0, 0);
  return canvas;
}

/** Where its image goes on the sheet. */
export function boxOf({ width, height, pixelSize }: Raster): Record<'x' | 'y' | 'width' | 'height', number> {
  return {
    x: (-width * pixelSize) / 2,
    y: (-height * pixelSize) / 2,
    width: width * pixelSize,
    height: height * pixelSize,
  };
}
