// The files of the user's own model.
import { connectInverse } from '../../../workers/browser/bridge';
import type { ModelRole } from '../../data/inverse/modelFiles';
import { sizeOf } from '../../inverse/problem';
import { matchedOf } from '../../study/inverseSetup';
import { mapValues } from '../../study/study';
import { FileSlot } from '../fileSlot';
import { changeSetup, useSetup } from './setup';

export const SLOTS = {
  forward: new FileSlot('forward', 'Forward matrix', () => adopt('forward')),
  places: new FileSlot('places', 'Places', () => adopt('places')),
  noise: new FileSlot('noise', 'Noise', () => adopt('noise')),
  prior: new FileSlot('prior', 'Prior', () => adopt('prior')),
};

export async function openDropped(files: File[]): Promise<void> {
  const [worker, { replacements }] = [connectInverse(), SLOTS.forward];
  const roles = await Promise.all(
    files.map((file) => worker.call((remote) => remote.guessRole(file)).catch(() => 'forward' as const)),
  );
  worker.close();
  for (const [k, file] of files.entries()) {
    if (SLOTS.forward.replacements !== replacements) return;
    const first = roles.indexOf(roles[k]);
    if (first === k) await SLOTS[roles[k]].open(file);
    else
      SLOTS[roles[k]].reportFileError(
        file,
        `${files[first].name} was taken for that already. Open this file with the button for what it holds.`,
      );
  }
}

function adopt(changed: ModelRole): void {
  const files = mapValues<(typeof SLOTS)[ModelRole], unknown>(SLOTS, (slot) => slot.use.getState().held?.content);
  // What the user has freed of an earlier table's status must not undo a new one's.
  const strokes = useSetup
    .getState()
    .settings.strokes.filter((stroke) => changed !== 'places' || 'grid' in stroke || stroke.mark !== 'free');
  changeSetup({ kind: 'matrix', strokes, ...matchedOf(files) });
  // The usual share of a small matrix is no sensor at all.
  const { problem } = useSetup.getState();
  if (changed === 'forward' && problem && sizeOf(problem) === 0) changeSetup({ amount: { size: 1 } });
}
