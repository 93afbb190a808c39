// What the user has set in the Interpolation workspace, and the problem that it comes to.
import { type KeptLine, keptLines, unknownLabelIn } from '../interpolation/keptList';
import { parsePointList } from '../interpolation/pointList';
import { pose } from '../interpolation/pose';
import { DEFAULT_KERNEL, type OwnCandidates, parseSchedule, type Problem } from '../interpolation/problem';
import { type Fault, findFault } from '../interpolation/validate';
import type { SetupOf } from './study';

export interface Settings extends SetupOf<'interpolation'> {
  own: OwnCandidates | null;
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

export function keptLinesOf({ kept, kind, own }: Settings): KeptLine[] {
  return keptLines(kept[kind] ?? '', kind === 'own' ? own : null);
}

export function setupOf(settings: Settings): Setup {
  const { kernel, kind, resolution, size, own } = settings;
  const domain =
    kind === 'own' ? own && { ...own, kind } : { kind, resolution, corners: parsePointList(settings.corners) };
  if (!domain) return { settings, problem: null, fault: null };
  const lines = keptLinesOf(settings);
  const problem = pose({
    kernel,
    domain,
    size,
    kept: lines.map(({ point }) => point),
    schedule: parseSchedule(settings.schedule),
  });
  const message = domain.kind === 'own' && unknownLabelIn(lines, domain);
  return { settings, problem, fault: message ? { setting: 'kept', message } : findFault(problem) };
}
