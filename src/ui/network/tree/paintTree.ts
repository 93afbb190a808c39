import type { Palette } from '../../shell/theme';
import type { Glyph, Scene } from './glyphs';

type Context = CanvasRenderingContext2D;
export type GlyphStyle = Glyph['kind'] | 'find';

/** Paints one glyph about (x, y). The legend uses it too. */
export function paintGlyph(
  context: Context,
  style: GlyphStyle,
  { x, y, halfWidth }: Pick<Glyph, 'x' | 'y' | 'halfWidth'>,
  radius: number,
  palette: Palette,
): void {
  context.beginPath();
  context.lineWidth = 1.5;
  if (style === 'branched' || style === 'open') {
    context.arc(x, y, style === 'open' ? radius + 0.5 : 0.8 * radius, 0, 2 * Math.PI);
  } else if (style === 'pruned') {
    const arm = 0.8 * radius;
    trace(context, [
      [x - arm, y - arm],
      [x + arm, y + arm],
    ]);
    trace(context, [
      [x + arm, y - arm],
      [x - arm, y + arm],
    ]);
  } else if (style === 'find') {
    const corner = (k: number): number[] => {
      const reach = k % 2 === 0 ? 8 : 3.6;
      return [x + reach * Math.sin((k * Math.PI) / 5), y - reach * Math.cos((k * Math.PI) / 5)];
    };
    trace(
      context,
      Array.from({ length: 11 }, (_, k) => corner(k)),
    );
    context.lineWidth = 1;
  } else {
    const [half, drop] = [Math.min(12, Math.max(2, halfWidth - 1)), 3 * radius];
    trace(context, [
      [x, y - 1],
      [x + half, y + drop],
      [x - half, y + drop],
      [x, y - 1],
    ]);
    context.lineWidth = 1;
  }

  const [fill, stroke] = {
    branched: [palette.ink, null],
    open: [palette.panel, palette.bound],
    pruned: [null, palette.closed],
    find: [palette.chosen, palette.chosenEdge],
    folded: [palette.closed, null],
    'folded-open': [palette.panel, palette.bound],
  }[style];
  if (fill) {
    context.fillStyle = fill;
    context.fill();
  }
  if (stroke) {
    context.strokeStyle = stroke;
    context.stroke();
  }
}

function trace(context: Context, points: number[][]): void {
  points.forEach(([x, y], i) => (i === 0 ? context.moveTo(x, y) : context.lineTo(x, y)));
}

function paintEdges(context: Context, glyphs: Glyph[], colour: string, width: number): void {
  context.beginPath();
  for (const { x, y, parent } of glyphs)
    if (parent)
      trace(context, [
        [parent.x, parent.y],
        [x, y],
      ]);
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.stroke();
}

/** `marked` are the glyphs whose edge decides a site that the user points at. */
export function paintTree(
  context: Context,
  { glyphs, rowHeight }: Scene,
  selected: Glyph | undefined,
  marked: Glyph[],
  palette: Palette,
): void {
  const radius = Math.min(5, Math.max(2, rowHeight / 3.5));
  const path: Glyph[] = [];
  for (let glyph = selected ?? null; glyph; glyph = glyph.parent) path.push(glyph);
  paintEdges(context, glyphs, palette.border, 1);
  paintEdges(context, marked, palette.chosen, 3);
  paintEdges(context, path, palette.bound, 2.5);
  for (const glyph of glyphs) paintGlyph(context, glyph.kind, glyph, radius, palette);
  for (const glyph of glyphs) if (glyph.isFind) paintGlyph(context, 'find', glyph, radius, palette);
  if (!selected) return;
  context.beginPath();
  context.arc(selected.x, selected.y, 10, 0, 2 * Math.PI);
  context.strokeStyle = palette.bound;
  context.lineWidth = 2.5;
  context.stroke();
}

/** Sizes a canvas for the screen's density, clears it, and gives a context in CSS pixels. */
export function freshContext(canvas: HTMLCanvasElement | null, width: number, height: number): Context | null {
  if (!canvas) return null;
  const pixels = { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) };
  // Setting a size, even the same one, allocates a new bitmap.
  if (canvas.width !== pixels.width || canvas.height !== pixels.height) Object.assign(canvas, pixels);
  const context = canvas.getContext('2d');
  context?.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context?.clearRect(0, 0, width + 1, height + 1);
  return context;
}
