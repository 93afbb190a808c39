import { wrap } from 'comlink';
import type { Spawn } from '../pool';
import type { SearchService } from '../searchService';
import { onWorkerDeath } from './liveness';

export const spawnWebWorker: Spawn = (onDeath) => {
  const worker = new Worker(new URL('./search.worker.ts', import.meta.url), { type: 'module' });
  onWorkerDeath(worker, (cause) => onDeath(new Error(cause)));
  const service = wrap<SearchService>(worker);
  return { explore: (slice, job) => service.explore(slice, job), terminate: () => worker.terminate() };
};
