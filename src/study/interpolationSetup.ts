// What the user has set in the Interpolation workspace, and the problem that it comes to.
import type { Coordinates } from '../common/points';
import { withUnitVectors } from '../interpolation/onSphere';
import { parsePointList } from '../interpolation/pointList';
import { DEFAULT_KERNEL, parseSchedule, type Problem } from '../interpolation/problem';
import { type Fault, findFault } from '../interpolation/validate';
import type { SetupOf } from './study';

export interface Settings extends SetupOf<'interpolation'> {
  own: Coordinates | null;
}

export interface Setup {
  settings: Settings;
  /** Null while the user's own candidates are still to be opened. */
  problem: Problem | null;
  fault: Fault | null;
}

export const FIRST_SETUP: SetupOf<'interpolation'> = {
  kernel: DEFAULT_KERNEL,
  kind: 'square',
  resolution: null,
  size: 35,
  corners: '-1, -1\n1, -1\n1, 0\n0, 0\n0, 1\n-1, 1',
  schedule: '',
  kept: {},
};

export function setupOf(settings: Settings): Setup {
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
