import './tree.css';
import { Button } from '@mantine/core';
import { IconPlayerPause, IconPlayerPlay, IconPlayerSkipForward } from '@tabler/icons-react';
import { type ReactElement, useEffect, useRef } from 'react';
import { IN, OUT } from '../../../search/node';
import type { NodeDetail } from '../../../search/treeRecord';
import { useFocus } from '../../../state/focus';
import { setPaused, type Snapshot, solve, step, useSearch } from '../../../state/search';
import type { LoadedNetwork } from '../../../state/study';
import { counted, formatCount } from '../../../wording';
import { Panel } from '../../shell/Panel';
import { usePalette } from '../../shell/theme';
import { siteTitle } from '../siteText';
import { freshContext, type GlyphStyle, paintGlyph } from './paintTree';
import { TreeCanvas } from './TreeCanvas';

const LEGEND: [GlyphStyle, string][] = [
  ['branched', 'Branched'],
  ['pruned', 'Pruned'],
  ['open', 'Open'],
  ['find', 'New best'],
  ['folded', 'Folded'],
  ['folded-open', 'Folded, partly open'],
];
const ICON_SIZE = 18;

export function TreePanel({ network }: { network: LoadedNetwork }): ReactElement {
  const run = useSearch((search) => search.run);
  const node = useFocus((focus) => focus.node);
  return (
    <Panel title="Search tree" className="tree-panel" actions={<Controls />}>
      {run?.snapshot.tree ? <TreeCanvas key={run.ticket} tree={run.snapshot.tree} /> : <div className="stage tree" />}
      <ul className="legend">
        {LEGEND.map(([style, text]) => (
          <li key={style}>
            <GlyphIcon style={style} /> {text}
          </li>
        ))}
      </ul>
      <p className="help two-lines" aria-live={node ? 'polite' : 'off'}>
        {run && (node ? describeNode(node, run.snapshot, network) : describeTree(run.snapshot))}
      </p>
    </Panel>
  );
}

function Controls(): ReactElement {
  const isSearching = useSearch(({ active }) => active > 0);
  const isPaused = useSearch((search) => search.isPaused);
  const look = { size: 'compact-sm', variant: 'default' };
  const Icon = isPaused ? IconPlayerPlay : IconPlayerPause;
  return (
    <>
      <Button {...look} leftSection={<Icon size={15} />} disabled={!isSearching} onClick={() => setPaused(!isPaused)}>
        {isPaused ? 'Resume' : 'Pause'}
      </Button>
      <Button
        {...look}
        leftSection={<IconPlayerSkipForward size={15} />}
        disabled={isSearching && !isPaused}
        onClick={isSearching ? step : () => void solve(true)}
      >
        {isSearching ? 'Step' : 'Solve step by step'}
      </Button>
    </>
  );
}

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

function describeTree({ nodes, open }: Snapshot): string {
  if (nodes === 1 && open === 0) return 'The first node settled it, so there was no need to branch.';
  return `${counted(nodes, 'node')} done, ${formatCount(open)} open. Each fork puts one site in (left) or out (right); a branch is pruned once it cannot beat the best design. Select a node to see it on the map.`;
}

function describeNode(node: NodeDetail, { design, tree }: Snapshot, network: LoadedNetwork): string {
  const { id, outcome, depth, bound, branch, shares, found } = node;
  const fixed = (fix: number): number => shares.filter((code) => code === fix).length;
  const lead = bound - design.value;
  const below = (tree?.total[tree.id.indexOf(id)] ?? 1) - 1;
  const place = branch
    ? `Depth ${depth}, with ${siteTitle(network, branch.site)} ${branch.fix === IN ? 'in' : 'out'}`
    : 'The root';
  return [
    `${place}: ${outcome}${below > 0 ? `, with ${counted(below, 'node')} below` : ''}.`,
    bound === -Infinity
      ? 'It holds no usable design.'
      : `Bound ${bound.toFixed(4)} (${Math.abs(lead).toFixed(4)} ${lead < 0 ? 'below' : 'above'} the best design).`,
    `${counted(fixed(IN), 'site')} fixed in, ${fixed(OUT)} out.`,
    outcome === 'open' ? 'It has no shares x until it is solved.' : '',
    found === null ? '' : `Found a new best of ${found.toFixed(4)}.`,
  ].join(' ');
}
