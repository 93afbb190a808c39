// Someone else's program. It is checked by a strict tsc, and run in Node and in a Vite app, against the packed package.
import { InputError, inverse, read, solve, type SolveOptions } from 'vantage';

const network = await read(',north,south,east,west\nnorth,8,8,0,0\nsouth,8,9,0,0\neast,0,0,1,0\nwest,0,0,0,2\n');
const activities = new Set<string>();
// The rule needs HiGHS.
const options: SolveOptions = { size: 2, constraints: 'name,sense,limit,west\nnot west,<=,0,1\n' };
const result = await solve(network, { ...options, onProgress: ({ activity }) => activities.add(activity) });
if (result.status === 'infeasible') throw new Error(result.conflict.join());
const determinant: number = Math.round(Math.exp(result.value));

// @ts-expect-error There is no such bound.
const refusal: unknown = await solve(network, { size: 2, bound: 'magic' }).catch((error: unknown) => error);
const { size } = await inverse({ grid: 4, size: 3 });

const summary = JSON.stringify([
  result.status,
  result.selected,
  determinant,
  [...activities],
  refusal instanceof InputError,
  size,
]);
if (typeof document === 'undefined') console.log(summary);
else document.querySelector('output')?.append(summary);
