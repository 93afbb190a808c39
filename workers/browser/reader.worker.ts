import { assemble, coverOf, readRules, roleOf } from '../readerService';
import { exposeWorker } from './liveness';

const api = { assemble, coverOf, readRules, roleOf };
export type ReaderApi = typeof api;

exposeWorker(api);
