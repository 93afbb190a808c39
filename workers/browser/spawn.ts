import type { Spawn } from '../pool';
import { webWorkerSpawner } from './searchWorker';

export const spawnWebWorker: Spawn = webWorkerSpawner(
  () => new Worker(new URL('./search.worker.ts', import.meta.url), { type: 'module' }),
);
