import { create } from 'zustand';
import { pointsOf } from '../../common/points';
import { pointListText } from '../../interpolation/pointList';
import { type Domain, HOME, type KernelName, type KernelSettings } from '../../interpolation/problem';
import { FIRST_SETUP, type Settings, type Setup, setupOf } from '../../study/interpolationSetup';
import { FileSlot } from '../fileSlot';

export const useSetup = create<Setup>(() => setupOf({ ...FIRST_SETUP, own: null }));

const current = (): Settings => useSetup.getState().settings;

export function changeSetup(change: Partial<Settings>): void {
  useSetup.setState(setupOf({ ...current(), ...change }));
}

export function changeKernel(change: Partial<KernelSettings>): void {
  changeSetup({ kernel: { ...current().kernel, ...change } });
}

/** The paper goes up to so many points on a line. Beyond, the Gaussian's power is soon below all rounding. */
const LINE_SIZE = 15;

/** A kernel that cannot live there gives way to the Gaussian. */
export function chooseDomain(kind: Domain['kind'], name: KernelName = current().kernel.name): void {
  const before = current();
  const fits = kind === 'own' || kind === (HOME[name] ?? kind);
  const isNew = kind !== before.kind;
  changeSetup({
    kind,
    kernel: { ...before.kernel, name: fits ? name : 'gaussian' },
    resolution: isNew ? null : before.resolution,
    size: isNew && kind === 'interval' && before.size === FIRST_SETUP.size ? LINE_SIZE : before.size,
  });
}

export function chooseKernel(name: KernelName): void {
  const { kind } = current();
  chooseDomain(kind === 'own' ? kind : (HOME[name] ?? kind), name);
}

export function setKept(text: string): void {
  const { kept, kind } = current();
  changeSetup({ kept: { ...kept, [kind]: text } });
}

export const candidatesFile: FileSlot<'places'> = new FileSlot('places', 'Candidates', () =>
  changeSetup({ kind: 'own', own: candidatesFile.use.getState().held?.content ?? null }),
);

/** Its points go into the list, where they can be edited. */
export const keptFile: FileSlot<'places'> = new FileSlot('places', 'Points to keep', () => {
  const coordinates = keptFile.use.getState().held?.content.coordinates ?? [];
  setKept(pointListText(pointsOf(coordinates)));
});
