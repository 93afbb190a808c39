// What the user has set in the Interpolation workspace, and the problem that it comes to.
import { create } from 'zustand';
import { withUnitVectors } from '../../problems/interpolation/onSphere';
import {
  DEFAULT_KERNEL,
  type Domain,
  HOME,
  type KernelName,
  type KernelSettings,
  parseSchedule,
  type Problem,
} from '../../problems/interpolation/problem';
import { type Fault, findFault } from '../../problems/interpolation/validate';
import { type Coordinates, pointsOf } from '../../problems/points';
import { FileSlot } from '../fileSlot';
import { parsePointList, pointListText } from './pointList';

export interface Settings {
  kernel: KernelSettings;
  kind: Domain['kind'];
  resolution: number | null;
  size: number;
  /** These three as they were typed. Each domain has its own kept points. */
  corners: string;
  schedule: string;
  kept: Partial<Record<Domain['kind'], string>>;
  own: Coordinates | null;
}

export interface Setup {
  settings: Settings;
  /** Null while the user's own candidates are still to be opened. */
  problem: Problem | null;
  fault: Fault | null;
}

function setupOf(settings: Settings): Setup {
  const { kernel, kind, resolution, size, own } = settings;
  const domain =
    kind === 'own'
      ? own && { kind, coordinates: own }
      : { kind, resolution, corners: parsePointList(settings.corners) };
  if (!domain) return { settings, problem: null, fault: null };
  const problem = withUnitVectors({
    kernel,
    domain,
    size,
    kept: parsePointList(settings.kept[kind] ?? ''),
    schedule: parseSchedule(settings.schedule),
  });
  return { settings, problem, fault: findFault(problem) };
}

export const useSetup = create<Setup>(() =>
  setupOf({
    kernel: DEFAULT_KERNEL,
    kind: 'square',
    resolution: null,
    size: 35,
    corners: '-1, -1\n1, -1\n1, 0\n0, 0\n0, 1\n-1, 1',
    schedule: '',
    kept: {},
    own: null,
  }),
);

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
    size:
      isNew && kind === 'interval' && before.size === useSetup.getInitialState().settings.size
        ? LINE_SIZE
        : before.size,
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
  changeSetup({ kind: 'own', own: candidatesFile.use.getState().held?.content.coordinates ?? null }),
);

/** Its points go into the list, where they can be edited. */
export const keptFile: FileSlot<'places'> = new FileSlot('places', 'Points to keep', () => {
  const coordinates = keptFile.use.getState().held?.content.coordinates ?? [];
  setKept(pointListText(pointsOf(coordinates)));
});
