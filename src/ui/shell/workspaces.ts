import { type ComponentType, lazy } from 'react';
import { openExample } from '../../state/intake';
import { holdSearchesFor } from '../../state/search';
import { loadPlotly } from '../charts/plotly';
import { NetworkWorkspace } from '../network/NetworkWorkspace';

export interface Workspace {
  /** The fragment of its address. */
  hash: string;
  title: string;
  View: ComponentType;
}

export const WORKSPACES: Workspace[] = [
  { hash: '#network', title: 'Network', View: NetworkWorkspace },
  { hash: '#inverse', title: 'Inverse problem', View: lazy(() => import('../inverse/InverseWorkspace')) },
  {
    hash: '#interpolation',
    title: 'Interpolation',
    View: lazy(() => import('../interpolation/InterpolationWorkspace')),
  },
];

export function currentWorkspace(): Workspace {
  return WORKSPACES.find(({ hash }) => hash === location.hash) ?? WORKSPACES[0];
}

export function onWorkspaceChange(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

/** The example takes every core, so it waits until someone looks at it. It need not wait for React. */
export function openExampleWhenSeen(): void {
  const check = (): void => {
    if (currentWorkspace().View !== NetworkWorkspace) return;
    stopWatching();
    holdSearchesFor(loadPlotly());
    void openExample('ozone');
  };
  const stopWatching = onWorkspaceChange(check);
  check();
}
