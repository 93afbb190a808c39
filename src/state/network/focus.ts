// What the user is looking at, shared so that map, table, matrix and tree all mark the same thing.
import { create } from 'zustand';
import { solver } from '../../../workers/browser/bridge';
import type { NodeDetail } from '../../search/treeRecord';
import { useSearch } from './search';

interface Focus {
  /** One site, or the two of a cell in the matrix. */
  pointed: number[];
  node: NodeDetail | null;
}

export const useFocus = create<Focus>(() => ({ pointed: [], node: null }));

let wantedNode: number | null = null;

export function pointAt(...sites: number[]): void {
  if (String(sites) !== String(useFocus.getState().pointed)) useFocus.setState({ pointed: sites });
}

export function selectNode(id: number | null): void {
  wantedNode = id;
  if (id === null) return useFocus.setState({ node: null });
  void solver
    .call((remote) => remote.nodeDetail(id))
    .then((node) => {
      // A node that has been folded away is still shown as it was.
      if (wantedNode === id && node) useFocus.setState({ node });
    });
}

useSearch.subscribe(({ run }, before) => {
  if (!run && before.run) pointAt();
  if (run?.request !== before.run?.request) selectNode(null);
  else if (run !== before.run && useFocus.getState().node?.outcome === 'open') selectNode(wantedNode);
});
