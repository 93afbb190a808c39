// The decision on each edge, and the bound beside each node, wherever there is room.
import type { TreeLayout } from '../../../search/treeLayout';
import type { Palette } from '../../shell/theme';
import { type Box, boxAround, overlap } from '../map/placeLabels';
import type { Glyph, Scene } from './glyphs';

export interface TreeNames {
  ofSite: (site: number) => string;
  ofBound: (bound: number) => string;
}

export interface TreeLabel {
  text: string;
  box: Box;
  isBound: boolean;
}

const SIZE = 11;
const LEAST_ROW_HEIGHT = 26;
/** A subtree narrower than this has no room, which also bounds the work. */
const LEAST_WIDTH = 22;
const MAX_LETTERS = 14;
const NODE_RADIUS = 6;

/** Edges come before bounds, and the upper rows first. */
function treeLabels(
  { glyphs, rowHeight }: Scene,
  tree: TreeLayout,
  names: TreeNames,
  widthOf: (text: string) => number,
  room: { width: number; height: number },
): TreeLabel[] {
  if (rowHeight < LEAST_ROW_HEIGHT) return [];
  const wide = glyphs.filter(({ halfWidth }) => 2 * halfWidth >= LEAST_WIDTH).sort((a, b) => a.y - b.y);
  const taken = glyphs.map(({ x, y }) => boxAround([x, y], NODE_RADIUS));
  const labels: TreeLabel[] = [];
  /** At the first place that is free. `side` is −1 to end at x, 0 to be centred on it, and 1 to start there. */
  const place = (text: string, isBound: boolean, places: [x: number, y: number, side: number][]): void => {
    const width = widthOf(text) + 4;
    const box = places
      .map(([x, y, side]) => ({ x: x + ((side - 1) * width) / 2, y: y - SIZE / 2, width, height: SIZE }))
      .filter(({ x, y }) => x >= 0 && x + width <= room.width && y + SIZE <= room.height)
      .find((each) => !taken.some((other) => overlap(each, other)));
    if (!box) return;
    taken.push(box);
    labels.push({ text, box, isBound });
  };
  const sideOf = ({ index, parent }: Glyph): number => (parent && tree.left[parent.index] === index ? -1 : 1);

  for (const glyph of wide) {
    if (!glyph.parent) continue;
    const [name, side] = [names.ofSite(tree.site[glyph.index]), sideOf(glyph)];
    const [x, y] = [(glyph.x + glyph.parent.x) / 2, (glyph.y + glyph.parent.y) / 2];
    const short = name.length > MAX_LETTERS ? `${name.slice(0, MAX_LETTERS - 1)}…` : name;
    place(`${short} ${side < 0 ? 'in' : 'out'}`, false, [
      [x + 3 * side, y, side],
      [x, y, 0],
    ]);
  }
  for (const glyph of wide) {
    const [{ x, y, index, kind }, side] = [glyph, sideOf(glyph)];
    if (!Number.isFinite(tree.bound[index]) || kind.startsWith('folded')) continue;
    const beside = [side, -side].map((to): [number, number, number] => [x + to * (NODE_RADIUS + 4), y, to]);
    const text = tree.isEnumerated[index] ? 'all tried' : names.ofBound(tree.bound[index]);
    place(text, true, kind === 'branched' ? beside : [[x, y + 16, 0], ...beside]);
  }
  return labels;
}

export function paintLabels(
  context: CanvasRenderingContext2D,
  scene: Scene,
  tree: TreeLayout,
  names: TreeNames,
  palette: Palette,
  room: { width: number; height: number },
): void {
  Object.assign(context, {
    font: `${SIZE}px ${getComputedStyle(context.canvas).fontFamily}`,
    textAlign: 'center',
    textBaseline: 'middle',
  });
  Object.assign(context, { strokeStyle: palette.panel, lineWidth: 3, lineJoin: 'round' });
  for (const { text, box, isBound } of treeLabels(
    scene,
    tree,
    names,
    (each) => context.measureText(each).width,
    room,
  )) {
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
    context.fillStyle = isBound ? palette.bound : palette.ink;
    context.strokeText(text, x, y);
    context.fillText(text, x, y);
  }
}
