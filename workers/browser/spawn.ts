import { wrap } from 'comlink';
import type { Spawn } from '../pool';
import { onLifelineCut } from './lifeline';
import type { SearchWorkerApi } from './search.worker';

export const spawnWebWorker: Spawn = (onDeath) => {
  const worker = new Worker(new URL('./search.worker.ts', import.meta.url), { type: 'module' });
  worker.addEventListener('error', ({ message }) => onDeath(new Error(message || 'A worker could not be loaded.')));
  const service = wrap<SearchWorkerApi>(worker);
  void service.holdLifeline().then((name) => onLifelineCut(name, () => onDeath(new Error('A worker ended.'))));
  return { explore: (slice, job) => service.explore(slice, job), terminate: () => worker.terminate() };
};
