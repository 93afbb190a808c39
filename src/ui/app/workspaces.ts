import { type ComponentType, lazy } from 'react';
import { enter, openLink } from '../../state/studyActions';
import type { Workspace as WorkspaceName } from '../../study/study';
import { NetworkWorkspace } from '../network/NetworkWorkspace';
import type { Exports } from '../share/exports';

export interface Workspace {
  /** Also the fragment of its address. */
  name: WorkspaceName;
  title: string;
  View: ComponentType;
  /** Of the current result. Null while there is none. */
  exports: () => Promise<Exports | null>;
}

export const WORKSPACES: Workspace[] = [
  {
    name: 'network',
    title: 'Network',
    View: NetworkWorkspace,
    exports: async () => (await import('../network/exports')).networkExports(),
  },
  {
    name: 'inverse',
    title: 'Inverse problem',
    View: lazy(() => import('../inverse/InverseWorkspace')),
    exports: async () => (await import('../inverse/exports')).inverseExports(),
  },
  {
    name: 'interpolation',
    title: 'Interpolation',
    View: lazy(() => import('../interpolation/InterpolationWorkspace')),
    exports: async () => (await import('../interpolation/exports')).interpolationExports(),
  },
];

const LINK_MARK = '?study=';

export function linkTo(workspace: WorkspaceName, packed: string): string {
  return `${location.origin}${location.pathname}#${workspace}${LINK_MARK}${packed}`;
}

export function currentWorkspace(): Workspace {
  const [fragment] = location.hash.split('?');
  return WORKSPACES.find(({ name }) => `#${name}` === fragment) ?? WORKSPACES[0];
}

export function onWorkspaceChange(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

/** A study may take every core, so it waits until someone looks at its workspace. It need not wait for React. */
export function followAddress(): void {
  const follow = async (): Promise<void> => {
    const { name } = currentWorkspace();
    const [, packed] = location.hash.split(LINK_MARK) as [string, string?];
    if (packed === undefined) return enter(name);
    const opened = await openLink(packed);
    // A link that only lacks the code to open it stays in the address, for the reload that the notice offers.
    if (opened === 'not loaded') return enter(name);
    // Once opened it is a study like any other, which a reload must not replace.
    location.replace(`#${opened ?? name}`);
  };
  onWorkspaceChange(() => void follow());
  void follow();
}
