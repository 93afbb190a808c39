import { type KeyboardEvent, type MouseEvent, type ReactElement, useEffect, useMemo, useState } from 'react';
import { OUTCOMES, type TreeLayout } from '../../../search/treeLayout';
import { pointAt, useFocus } from '../../../state/network/focus';
import type { Table } from '../../charts/figure';
import { FigureMenu } from '../../charts/FigureMenu';
import { useDrawingSize } from '../../charts/useDrawingSize';
import { useZoom } from '../../charts/useZoom';
import { ZoomButtons } from '../../charts/ZoomButtons';
import { usePalette } from '../../shell/theme';
import { composeScene, type Glyph, glyphNear } from './glyphs';
import { paintLabels, type TreeNames } from './paintLabels';
import { freshContext, paintTree } from './paintTree';

const MAX_ZOOM = 2000;
const PAN_PIXELS = 120;
const KEYS =
  'Down selects a child, up the parent, left and right the sibling, Escape nothing. Plus and minus zoom, and Shift with left or right pans.';

interface TreeCanvasProps {
  tree: TreeLayout;
  /** Names it for those who cannot see it. */
  subject: string;
  /** Without them, edges and nodes have no labels. */
  names?: TreeNames;
  selectedId: number | null;
  select: (id: number | null) => void;
}

export function TreeCanvas({ tree, subject, names, selectedId, select: selectId }: TreeCanvasProps): ReactElement {
  const { ref, width, height } = useDrawingSize();
  const [canvas, setCanvas] = useState<HTMLCanvasElement | null>(null);
  const zoom = useZoom(canvas, width, height, MAX_ZOOM);
  const { k, x } = zoom.transform;
  const palette = usePalette();
  const pointed = useFocus((focus) => focus.pointed);
  const selected = selectedId === null ? -1 : tree.id.indexOf(selectedId);
  const scene = useMemo(
    () => composeScene(tree, { width, height, k, x }, selected),
    [tree, width, height, k, x, selected],
  );
  const selectedGlyph = scene.glyphs.find(({ index }) => index === selected);

  useEffect(() => {
    const context = freshContext(canvas, width, height);
    const marked = scene.glyphs.filter(({ index }) => pointed.includes(tree.site[index]));
    if (context) paintTree(context, scene, selectedGlyph, marked, palette);
    if (context && names) paintLabels(context, scene, tree, names, palette, { width, height });
  }, [canvas, width, height, scene, selectedGlyph, pointed, tree, names, palette]);

  const glyphAt = ({ nativeEvent }: MouseEvent): Glyph | null =>
    glyphNear(scene, nativeEvent.offsetX, nativeEvent.offsetY);
  const select = (index: number): void => selectId(tree.id[index] ?? null);
  const onKeyDown = (event: KeyboardEvent): void => {
    const goTo = (index: number | undefined): void =>
      select(selected < 0 ? 0 : index !== undefined && index >= 0 ? index : selected);
    const about: [number, number] = [selectedGlyph?.x ?? width / 2, 0];
    const actions: Partial<Record<string, () => void>> = {
      ArrowUp: () => goTo(tree.parent[selected]),
      ArrowDown: () => goTo(tree.left[selected]),
      ArrowLeft: () => (event.shiftKey ? zoom.panBy(PAN_PIXELS) : goTo(tree.left[tree.parent[selected]])),
      ArrowRight: () => (event.shiftKey ? zoom.panBy(-PAN_PIXELS) : goTo(tree.right[tree.parent[selected]])),
      Escape: () => selectId(null),
      '+': () => zoom.zoomBy(2, about),
      '-': () => zoom.zoomBy(0.5, about),
    };
    const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : actions[event.key];
    if (action) event.preventDefault();
    action?.();
  };

  const title = `Search ${subject}`;
  const picture = async (): Promise<string> => {
    const { canvasImage, pictureOf } = await import('../../charts/pictures');
    return pictureOf(title, { width, height }, palette, canvas && canvasImage(canvas, { width, height }));
  };

  return (
    <div ref={ref} className="stage tree">
      <canvas
        ref={setCanvas}
        role="application"
        aria-label={`${title}. ${KEYS}`}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onClick={(event) => select(glyphAt(event)?.index ?? -1)}
        onPointerMove={(event) => pointAt(...[tree.site[glyphAt(event)?.index ?? 0]].filter((site) => site >= 0))}
        onPointerLeave={() => pointAt()}
      />
      <FigureMenu side="left" title={title} table={() => tableOf(tree)} picture={picture} />
      <ZoomButtons zoom={zoom} subject={subject} />
    </div>
  );
}

function tableOf({ depth, outcome, left, total }: TreeLayout): Table {
  const rows: number[][] = [];
  depth.forEach((level, i) => {
    const row = (rows[level] ??= [level, 0, 0, 0, 0]);
    row[1 + outcome[i]]++;
    if (left[i] < 0) row[1 + OUTCOMES.length] += total[i] - 1;
  });
  return { header: ['Depth', 'Open', 'Branched', 'Pruned', 'Folded below'], rows };
}
