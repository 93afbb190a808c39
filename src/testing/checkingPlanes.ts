import type { Bound, Plane, SearchProblem } from '../search/contracts';
import type { Fixes } from '../search/node';

interface Parts {
  problem: SearchProblem;
  bound: Bound;
}

/** Shows each plane, with the node that it is for. */
export function checkingPlanes({ problem, bound }: Parts, onPlane: (plane: Plane, node: Fixes) => void): Parts {
  const [restrict, evaluate] = [problem.restrict.bind(problem), bound.evaluate.bind(bound)];
  let node: Fixes;
  problem.restrict = (fixes) => restrict(fixes) && Boolean((node = fixes.slice()));
  bound.evaluate = (warm, round, plane) => evaluate(warm, round, plane) && (onPlane(plane, node), true);
  return { problem, bound };
}
