import { namedRegion, regionNames } from '../../src/data/boundaries/atlas';
import { assemble, boundaryIn, candidatesIn, coverOf, readRules, roleOf } from '../readerService';
import { exposeWorker } from './liveness';

const api = { assemble, boundaryIn, candidatesIn, coverOf, namedRegion, readRules, regionNames, roleOf };
export type ReaderApi = typeof api;

exposeWorker(api);
