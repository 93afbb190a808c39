// The point sets that the workspace shows, and the work on top of them.
import { proxy } from 'comlink';
import { create } from 'zustand';
import { connectInterpolation } from '../../../workers/browser/bridge';
import type { InterpolationService } from '../../../workers/interpolationService';
import { candidatesOf } from '../../interpolation/domains';
import type { Found, PointSets } from '../../interpolation/pointSets';
import type { Method, Problem } from '../../interpolation/problem';
import type { SizePoint } from '../../interpolation/sizeStudy';
import type { TestName } from '../../interpolation/testFunctions';
import { Analysis } from '../analysis';
import { Solver } from '../solver';
import { useSetup } from './setup';

/** Up to so many candidates times points, a problem takes a few seconds. */
const QUICK_PAIRS = 6e4;

export const solver = new Solver<Problem, Found, PointSets>(
  connectInterpolation(),
  useSetup,
  (problem) => problem.size * candidatesOf(problem).coordinates[0].length <= QUICK_PAIRS,
);

export const sizes = new Analysis<SizePoint[], InterpolationService>(connectInterpolation());
export const coneProgram = new Analysis<Blob, InterpolationService>(connectInterpolation());

// Both answer the settings as they were.
useSetup.subscribe(() => {
  sizes.postpone();
  sizes.use.setState({ key: null });
  coneProgram.clear();
});

/** What the large map and the views below it are set to. `turn` is the longitude and latitude at the sphere's centre. */
export const useChoices = create<{ method: Method | 'weights'; test: TestName; turn: [number, number] }>(() => ({
  method: 'best',
  test: 'wave',
  turn: [20, 25],
}));

/** The weights are shown with the points that Convex takes from them. */
export function shownMethod({ method }: { method: Method | 'weights' }): Method {
  return method === 'weights' ? 'convex' : method;
}

export function studySizes(problem: Problem): void {
  void sizes.startAnew('current', (remote, show) =>
    remote.studySizes(
      problem,
      proxy(({ activity, found }) => show({ progress: activity, result: found })),
    ),
  );
}

/** Null if it failed or was given up. */
export async function writeConeProgram(problem: Problem): Promise<Blob | null> {
  await coneProgram.startAnew('current', (remote) => remote.coneProgram(problem));
  return coneProgram.use.getState().result;
}
