// What the user is looking at, shared so that map, table, matrix and tree all mark the same thing.
import { create } from 'zustand';
import { solver } from '../../../workers/browser/bridge';
import { opensOnTree } from '../../data/examples';
import type { NodeDetail } from '../../search/treeRecord';
import type { Question } from '../questions';
import { setPaused, step, useSearch } from './search';
import { useStudy } from './study';

/** A site by its index, or one of an extension's stations by its label. */
export type CardSubject = { site: number } | { station: string };

interface Focus {
  /** One site, or the two of a cell in the matrix. */
  pointed: number[];
  node: NodeDetail | null;
  card: CardSubject | null;
  question: Question;
}

export const useFocus = create<Focus>(() => ({ pointed: [], node: null, card: null, question: 'sites' }));

let wantedNode: number | null = null;
/** From a step on, the selection follows the search, until the user selects something else. */
let followsSteps = false;

export function openCard(card: CardSubject | null): void {
  useFocus.setState({ card });
}

/** Only the tree says which node the map shows, so the map goes back to the design with any other view. */
export function ask(question: Question): void {
  if (question !== 'proof') selectNode(null);
  useFocus.setState({ question });
}

export function stepAndSelect(): void {
  followsSteps = true;
  step();
}

export function resume(): void {
  selectNode(null);
  setPaused(false);
}

export function pointAt(...sites: number[]): void {
  if (String(sites) !== String(useFocus.getState().pointed)) useFocus.setState({ pointed: sites });
}

export function selectNode(id: number | null): void {
  followsSteps = false;
  showNode(id);
}

function showNode(id: number | null): void {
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
  else if (run === before.run) return;
  else if (followsSteps) showNode(run?.snapshot.lastNode ?? null);
  else if (useFocus.getState().node?.outcome === 'open') showNode(wantedNode);
});

useStudy.subscribe(({ network }, { network: before }) => {
  const { card } = useFocus.getState();
  const isSameFile = network?.inputs.main.blob === before?.inputs.main.blob;
  // An index means another site once the file has been read anew.
  const isLost = card && 'site' in card && network?.dataset.labels[card.site] !== before?.dataset.labels[card.site];
  if (card && (isLost || !isSameFile)) openCard(null);
  if (network && !isSameFile) ask(opensOnTree(network.inputs.main) ? 'proof' : 'sites');
});
