import { memo, type ReactElement, useEffect, useRef } from 'react';
import { usePalette } from '../../shell/theme';
import { freshContext, type GlyphStyle, paintGlyph } from './paintTree';

const LEGEND: [GlyphStyle, string][] = [
  ['branched', 'Branched'],
  ['pruned', 'Pruned'],
  ['open', 'Open'],
  ['find', 'New best'],
  ['folded', 'Folded'],
  ['folded-open', 'Partly open'],
];
const ICON_SIZE = 18;

export const TreeLegend = memo(function TreeLegend(): ReactElement {
  return (
    <ul className="legend">
      {LEGEND.map(([style, text]) => (
        <li key={style}>
          <GlyphIcon style={style} /> {text}
        </li>
      ))}
    </ul>
  );
});

function GlyphIcon({ style }: { style: GlyphStyle }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const palette = usePalette();
  useEffect(() => {
    const context = freshContext(canvas.current, ICON_SIZE, ICON_SIZE);
    const y = style.startsWith('folded') ? 3 : ICON_SIZE / 2;
    if (context) paintGlyph(context, style, { x: ICON_SIZE / 2, y, halfWidth: 7 }, 4, palette);
  }, [style, palette]);
  return <canvas ref={canvas} className="marker-icon" aria-hidden />;
}
