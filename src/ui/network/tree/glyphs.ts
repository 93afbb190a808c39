import { OUTCOMES, type TreeLayout } from '../../../search/treeLayout';

/** A node, or a folded subtree, at its place on the screen. */
export interface Glyph {
  /** Into the layout. */
  index: number;
  parent: Glyph | null;
  x: number;
  y: number;
  halfWidth: number;
  kind: (typeof OUTCOMES)[number] | 'folded' | 'folded-open';
  isFind: boolean;
}

export interface Scene {
  glyphs: Glyph[];
  rowHeight: number;
}

export interface Viewport {
  width: number;
  height: number;
  /** The zoom's scale and shift, which act along x only. */
  k: number;
  x: number;
}

/** A subtree narrower than this many pixels is one triangle, which bounds the glyphs whatever the tree's size. */
const FOLD_WIDTH = 18;
const MAX_ROW_HEIGHT = 72;
const PADDING = 14;
/** Clear of the zoom buttons. */
const RIGHT_PADDING = 44;

/** What is in view. The path to the `selected` index is never folded. */
export function composeScene(tree: TreeLayout, viewport: Viewport, selected: number): Scene {
  const toScreen = (position: number): number =>
    viewport.x + viewport.k * (PADDING + (position / tree.width[0]) * (viewport.width - PADDING - RIGHT_PADDING));
  const unfolded = new Set<number>();
  for (let i = tree.parent[selected] ?? -1; i >= 0; i = tree.parent[i]) unfolded.add(i);

  const glyphs: Glyph[] = [];
  const pending: [index: number, parent: Glyph | null][] = [[0, null]];
  let deepest = 0;
  for (let next; (next = pending.pop());) {
    const [index, parent] = next;
    const [from, to] = [toScreen(tree.start[index]), toScreen(tree.start[index] + tree.width[index])];
    if (to < 0 || from > viewport.width) continue;
    const showsChildren = tree.left[index] >= 0 && (to - from >= FOLD_WIDTH || unfolded.has(index));
    const isFolded = !showsChildren && tree.total[index] > 1;
    // Centred on its visible part, an ancestor stays in view however far the user zooms in.
    const [visibleFrom, visibleTo] = [Math.max(0, from), Math.min(viewport.width, to)];
    const glyph: Glyph = {
      index,
      parent,
      x: (visibleFrom + visibleTo) / 2,
      y: tree.depth[index],
      halfWidth: (visibleTo - visibleFrom) / 2,
      kind: isFolded ? (tree.open[index] > 0 ? 'folded-open' : 'folded') : OUTCOMES[tree.outcome[index]],
      isFind: (isFolded ? tree.finds : tree.found)[index] > 0,
    };
    glyphs.push(glyph);
    deepest = Math.max(deepest, tree.depth[index]);
    if (showsChildren) pending.push([tree.right[index], glyph], [tree.left[index], glyph]);
  }

  const rowHeight = Math.min(MAX_ROW_HEIGHT, (viewport.height - 3 * PADDING) / Math.max(1, deepest));
  for (const glyph of glyphs) glyph.y = PADDING + glyph.y * rowHeight;
  return { glyphs, rowHeight };
}

const REACH = 18;

export function glyphNear({ glyphs }: Scene, x: number, y: number): Glyph | null {
  const distance = (glyph: Glyph): number => Math.hypot(glyph.x - x, glyph.y - y);
  return glyphs.reduce<Glyph | null>(
    (best, glyph) => (distance(glyph) < (best ? distance(best) : REACH) ? glyph : best),
    null,
  );
}
