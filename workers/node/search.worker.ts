import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { SearchService } from '../searchService';

if (parentPort) expose(new SearchService(), nodeEndpoint(parentPort));
