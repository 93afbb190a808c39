// What the API needs of a browser. The worker's code is inlined, so that no bundler has a file to find.
import type { Spawn } from '../pool';
import InlineWorker from './search.worker?worker&inline';
import { webWorkerSpawner } from './searchWorker';

export const countCores = (): number => navigator.hardwareConcurrency || 1;
export const spawn: Spawn = webWorkerSpawner(() => new InlineWorker());
