import { wrap } from 'comlink';
import type { Spawn } from '../pool';
import type { SearchService } from '../searchService';
import { onWorkerDeath } from './liveness';

export function webWorkerSpawner(start: () => Worker): Spawn {
  return (onDeath) => {
    const worker = start();
    onWorkerDeath(worker, (cause) => onDeath(new Error(cause)));
    const service = wrap<SearchService>(worker);
    return { explore: (slice, job) => service.explore(slice, job), terminate: () => worker.terminate() };
  };
}
