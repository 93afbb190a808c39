import './tree.css';
import { Button } from '@mantine/core';
import { IconPlayerPause, IconPlayerPlay, IconPlayerSkipForward } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { counted, formatCount } from '../../../common/wording';
import { IN, OUT } from '../../../search/node';
import type { NodeDetail } from '../../../search/treeRecord';
import { selectNode, useFocus } from '../../../state/network/focus';
import { type Run, setPaused, type Snapshot, solve, step, useSearch } from '../../../state/network/search';
import type { LoadedNetwork } from '../../../state/network/study';
import { Panel } from '../../shell/Panel';
import { siteTitle } from '../siteText';
import { TreeCanvas } from './TreeCanvas';
import { TreeLegend } from './TreeLegend';

export function TreePanel({ network }: { network: LoadedNetwork }): ReactElement {
  const run = useSearch((search) => search.run);
  const node = useFocus((focus) => focus.node);
  return (
    <Panel title="Search tree" className="tree-panel" actions={<Controls />}>
      {run?.snapshot.tree ? (
        <TreeCanvas
          key={run.request}
          tree={run.snapshot.tree}
          subject="tree"
          selectedId={node?.id ?? null}
          select={selectNode}
        />
      ) : (
        <div className="stage tree" />
      )}
      <TreeLegend />
      <p className="help two-lines" aria-live={node ? 'polite' : 'off'}>
        {run && (node ? describeNode(node, run, network) : describeTree(run.snapshot))}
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

function describeTree({ nodes, open, isResumed }: Snapshot): string {
  if (isResumed)
    return `${counted(nodes, 'node')} done, ${formatCount(open)} open. A saved search keeps its open nodes but not its tree, so the triangle stands for all of it.`;
  if (nodes === 1 && open === 0) return 'The first node settled it, so there was no need to branch.';
  return `${counted(nodes, 'node')} done, ${formatCount(open)} open. Each fork puts one site in (left) or out (right); a branch is pruned once it cannot beat the best design. Select a node to see it on the map.`;
}

function describeNode(node: NodeDetail, { snapshot: { design, tree } }: Run, network: LoadedNetwork): string {
  const { id, outcome, depth, bound, branch, shares, found } = node;
  const fixed = (fix: number): number => shares.filter((code) => code === fix).length;
  const lead = bound - design.value;
  const below = (tree?.total[tree.id.indexOf(id)] ?? 1) - 1;
  const place = branch
    ? `Depth ${depth}, with ${siteTitle(network, branch.site)} ${branch.fix === IN ? 'in' : 'out'}`
    : 'The root';
  return [
    `${place}: ${outcome}${below > 0 ? `, with ${counted(below, 'node')} below` : ''}.`,
    !Number.isFinite(bound)
      ? 'It holds no usable design.'
      : `Bound ${bound.toFixed(4)} (${Math.abs(lead).toFixed(4)} ${lead < 0 ? 'below' : 'above'} the best design).`,
    `${counted(fixed(IN), 'site')} fixed in, ${fixed(OUT)} out.`,
    outcome === 'open' ? 'It has no shares x until it is solved.' : '',
    found === null ? '' : `Found a new best of ${found.toFixed(4)}.`,
  ].join(' ');
}
