// What the API needs of Node. The build for browsers takes `browser/platform.ts` in its place.
import type { Spawn } from '../pool';
import { threadSpawner } from './spawn';

/** The build puts all its files in one folder. */
const WORKER_FILE = 'search.worker.js';

export { countCores } from './cores';
export const spawn: Spawn = threadSpawner(new URL(WORKER_FILE, import.meta.url));
