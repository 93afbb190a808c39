import { connectInterpolation } from '../../../workers/browser/bridge';
import type { Places } from '../../data/inverse/places';
import { headline } from '../../interpolation/report';
import { FLAT_DEGREES_REMARK, saveSets, tookDegreesAsFlat } from '../../interpolation/savedSets';
import { FIRST_SETUP, setupOf } from '../../study/interpolationSetup';
import { notify } from '../notices';
import type { WorkspaceAdapter } from '../studies/adapter';
import { solverAdapter } from '../studies/solverAdapter';
import { candidatesFile, useSetup } from './setup';
import { solver } from './solving';

export const interpolationAdapter: WorkspaceAdapter<'interpolation'> = solverAdapter({
  workspace: 'interpolation',
  name: 'Interpolation points',
  firstSetup: FIRST_SETUP,
  slots: { candidates: candidatesFile },
  solver,
  store: useSetup,
  setupOf({ settings: { kernel, kind, resolution, size, corners, schedule, kept } }) {
    return { kernel, kind, resolution, size, corners, schedule, kept };
  },
  pose: (setup, { candidates }) => setupOf({ ...setup, own: (candidates as Places | undefined) ?? null }),
  extra: { get: () => null },
  save: ({ result, seconds }) => saveSets(result, seconds),
  async restore(problem, found) {
    if (tookDegreesAsFlat(problem, found))
      return {
        solved: null,
        showExtra: () => notify({ topic: 'result', title: 'The points are chosen anew', message: FLAT_DEGREES_REMARK }),
      };
    const result = await connectInterpolation().once((remote) => remote.restore(problem, found));
    return { solved: { result, seconds: found.seconds } };
  },
  sentence: (_, { result, seconds }) => headline(result, seconds),
});
