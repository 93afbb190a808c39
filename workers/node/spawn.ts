import { Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import type { Spawn } from '../pool';
import type { SearchService } from '../searchService';

/** A search makes little garbage, and the default space for it would hold several megabytes more. */
const LIMITS = { maxYoungGenerationSizeMb: 6 };

/** `entry` is the built `search.worker.ts`. */
export function threadSpawner(entry: URL): Spawn {
  return (onDeath) => {
    // A thread would inherit the program's flags, and some of those, such as --input-type, keep it from starting.
    const thread = new Worker(entry, { execArgv: [], resourceLimits: LIMITS });
    thread.on('error', onDeath);
    thread.on('exit', (code) => onDeath(new Error(`A worker ended with code ${code}.`)));
    const service = wrap<SearchService>(nodeEndpoint(thread));
    return { explore: (slice, job) => service.explore(slice, job), terminate: () => void thread.terminate() };
  };
}
