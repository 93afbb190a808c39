// The files and options on trial in the preview. The study stays as it is until they are accepted.
import { proxy } from 'comlink';
import { create } from 'zustand';
import { connectReader } from '../../../workers/browser/bridge';
import type { Assembly } from '../../../workers/readerService';
import { messageOf } from '../../common/inputError';
import type { DataOptions } from '../../data/options';
import { withOptions, type Inputs } from './inputs';
import { dismissFileErrors, received } from './reading';
import { replaceNetwork, useStudy } from './study';

export type { Assembly } from '../../../workers/readerService';

interface Draft {
  /** Null while the preview is closed. */
  inputs: Inputs | null;
  /** The tab that it opens on. */
  firstTab: 'main' | 'model';
  /** Of earlier inputs, while `progress` says what is being done. */
  assembly: Assembly | null;
  /** The last that had a network, so that a slip does not empty the charts. */
  network: Assembly['network'];
  progress: string | null;
  /** If the worker itself failed. */
  error: string | null;
}

const CLOSED: Draft = { inputs: null, firstTab: 'main', assembly: null, network: null, progress: null, error: null };
const TYPING_PAUSE_MS = 350;

export const useDraft = create<Draft>(() => CLOSED);

const reader = connectReader();
let pending: ReturnType<typeof setTimeout> | undefined;
let busyWith: Inputs | null = null;

export function openDraft(inputs: Inputs, firstTab: Draft['firstTab'] = 'main'): void {
  const { network } = useStudy.getState();
  useDraft.setState({
    ...CLOSED,
    inputs,
    firstTab,
    network: network?.inputs.main.id === inputs.main.id ? network : null,
    progress: 'Reading the file',
  });
  void tryOut(inputs);
}

export function editDraft(file: keyof Inputs, changes: DataOptions): void {
  const { inputs: before } = useDraft.getState();
  if (!before) return;
  const inputs = withOptions(before, file, changes);
  useDraft.setState({ inputs, progress: 'Working' });
  clearTimeout(pending);
  pending = setTimeout(() => void tryOut(inputs), TYPING_PAUSE_MS);
}

export function acceptDraft(): void {
  const { inputs, assembly, progress } = useDraft.getState();
  if (!inputs || !assembly?.network || progress) return;
  dismissFileErrors();
  replaceNetwork({ ...assembly.network, inputs });
  closeDraft();
}

export function closeDraft(): void {
  clearTimeout(pending);
  useDraft.setState(CLOSED);
  reader.close();
}

async function tryOut(inputs: Inputs): Promise<void> {
  // An idle worker still has the parsed file. A busy one cannot be asked to stop.
  if (busyWith) reader.close();
  busyWith = inputs;
  const update = (changes: Partial<Draft>): void => {
    if (useDraft.getState().inputs === inputs && useDraft.getState().progress) useDraft.setState(changes);
  };
  try {
    const assembly = await received(
      await reader.call((remote) =>
        remote.assemble(
          inputs,
          proxy((progress: string) => update({ progress })),
        ),
      ),
    );
    update({ assembly, network: assembly.network ?? useDraft.getState().network, progress: null, error: null });
  } catch (error) {
    update({ assembly: null, progress: null, error: messageOf(error) });
  } finally {
    if (busyWith === inputs) busyWith = null;
  }
}
