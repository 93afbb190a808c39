import type { SolverService } from '../solverService';
import { Connection } from './connection';
import type { ReaderApi } from './reader.worker';

export const solver = new Connection<SolverService>(
  () => new Worker(new URL('./solver.worker.ts', import.meta.url), { type: 'module' }),
);

export const reader = new Connection<ReaderApi>(
  () => new Worker(new URL('./reader.worker.ts', import.meta.url), { type: 'module' }),
);
