import './tree.css';
import { Button } from '@mantine/core';
import { IconPlayerPause, IconPlayerPlay, IconPlayerSkipForward } from '@tabler/icons-react';
import { type ReactElement, useMemo } from 'react';
import { counted, formatCount } from '../../../common/wording';
import { narrationOf, nodeValueText } from '../../../network/nodeNarration';
import type { NodeDetail } from '../../../search/treeRecord';
import { resume, selectNode, stepAndSelect, useFocus } from '../../../state/network/focus';
import { type Run, setPaused, solve, useSearch } from '../../../state/network/search';
import type { LoadedNetwork } from '../../../state/network/study';
import { Panel } from '../../shell/Panel';
import { siteTitle } from '../siteText';
import type { TreeNames } from './paintLabels';
import { TreeCanvas } from './TreeCanvas';
import { TreeLegend } from './TreeLegend';

export function TreePanel({ network }: { network: LoadedNetwork }): ReactElement {
  const run = useSearch((search) => search.run);
  const node = useFocus((focus) => focus.node);
  const settings = run?.settings;
  const names = useMemo(
    (): TreeNames | undefined =>
      settings && {
        ofSite: (site) => network.dataset.labels[site],
        ofBound: (bound) => nodeValueText(bound, { ...settings, unit: '' }, 2),
      },
    [network, settings],
  );
  return (
    <Panel title="Search tree" topic="tree" className="tree-panel" actions={<Controls />}>
      {run?.snapshot.tree ? (
        <TreeCanvas
          key={run.request}
          tree={run.snapshot.tree}
          subject="tree"
          names={names}
          selectedId={node?.id ?? null}
          select={selectNode}
        />
      ) : (
        <div className="stage tree" />
      )}
      <TreeLegend />
      <div className="narration">
        <p className="help">{run && describeTree(run, node !== null)}</p>
        <div aria-live="polite">{run && node && <NodeSteps {...{ node, run, network }} />}</div>
      </div>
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
      {isSearching && (
        <Button {...look} leftSection={<Icon size={15} />} onClick={isPaused ? resume : () => setPaused(true)}>
          {isPaused ? 'Resume' : 'Pause'}
        </Button>
      )}
      <Button
        {...look}
        variant={isPaused ? 'filled' : 'default'}
        leftSection={<IconPlayerSkipForward size={15} />}
        disabled={isSearching && !isPaused}
        onClick={isSearching ? stepAndSelect : () => void solve(true)}
      >
        {isSearching ? 'Step' : 'Solve step by step'}
      </Button>
    </>
  );
}

function describeTree({ snapshot, settings }: Run, hasSelection: boolean): string {
  const { nodes, open, isResumed, design } = snapshot;
  const count = `${counted(nodes, 'node')} done, ${formatCount(open)} open.`;
  if (hasSelection) return open === 0 ? `${count} The proof is complete.` : count;
  if (isResumed)
    return `${count} A saved search keeps its open nodes but not its tree, so the triangle stands for all of it.`;
  if (nodes === 0)
    return `${count} The search starts from a design that it has picked quickly, with ${nodeValueText(design.value, settings)}. The root holds every design, and each step works on one open node.`;
  if (nodes === 1 && open === 0) return 'The first node settled it, so there was no need to branch.';
  return `${count} Each fork puts one site in (left) or out (right). The number beside a node is its bound, and a node is pruned once that cannot beat the best design, or its few designs have all been tried. Select a node to read what happened there, and to see it on the map.`;
}

function NodeSteps({ node, run, network }: { node: NodeDetail; run: Run; network: LoadedNetwork }): ReactElement {
  const { tree } = run.snapshot;
  const below = (tree?.total[tree.id.indexOf(node.id)] ?? 1) - 1;
  const { title, steps } = narrationOf(node, below, run.settings, (site) => siteTitle(network, site));
  return (
    <>
      <h3>{title}</h3>
      <ol>
        {steps.map((step) => (
          <li key={step}>{step}</li>
        ))}
      </ol>
    </>
  );
}
