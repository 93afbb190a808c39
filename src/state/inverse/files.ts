// The files of the user's own model.
import { connectInverse } from '../../../workers/browser/bridge';
import { matchFiles } from '../../data/inverse/matchFiles';
import type { ModelRole } from '../../data/inverse/modelFiles';
import { messageOf } from '../../inputError';
import { sizeOf } from '../../problems/inverse/problem';
import { FileSlot } from '../fileSlot';
import { changeSetup, useSetup } from './setup';

export const SLOTS = {
  forward: new FileSlot('forward', 'Forward matrix', () => adopt('forward')),
  places: new FileSlot('places', 'Places', () => adopt('places')),
  noise: new FileSlot('noise', 'Noise', () => adopt('noise')),
  prior: new FileSlot('prior', 'Prior', () => adopt('prior')),
};

export async function openDropped(files: File[]): Promise<void> {
  const worker = connectInverse();
  const roles = await Promise.all(
    files.map((file) => worker.call((remote) => remote.guessRole(file)).catch(() => 'forward' as const)),
  );
  worker.close();
  for (const [k, file] of files.entries()) {
    const first = roles.indexOf(roles[k]);
    if (first === k) await SLOTS[roles[k]].open(file);
    else
      SLOTS[roles[k]].complain(
        file,
        `${files[first].name} was taken for that already. Open this file with the button for what it holds.`,
      );
  }
}

/** Files that do not fit each other are all kept, since the next one may mend that. */
function adopt(changed: ModelRole): void {
  const forward = SLOTS.forward.use.getState().held?.content;
  const others = {
    places: SLOTS.places.use.getState().held?.content,
    noise: SLOTS.noise.use.getState().held?.content,
    prior: SLOTS.prior.use.getState().held?.content,
  };
  // What the user has freed of an earlier table's status must not undo a new one's.
  const strokes = useSetup
    .getState()
    .settings.strokes.filter((stroke) => changed !== 'places' || 'grid' in stroke || stroke.mark !== 'free');
  try {
    changeSetup({
      kind: 'matrix',
      strokes,
      matched: forward ? matchFiles({ forward, ...others }) : null,
      mismatch: null,
    });
  } catch (error) {
    changeSetup({ kind: 'matrix', strokes, matched: null, mismatch: messageOf(error) });
  }
  // The usual share of a small matrix is no sensor at all.
  const { problem } = useSetup.getState();
  if (changed === 'forward' && problem && sizeOf(problem) === 0) changeSetup({ amount: { size: 1 } });
}
