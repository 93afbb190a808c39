import { assemble, coverOf, readRules, roleOf } from '../readerService';
import { exposeWithLifeline } from './liveness';

const api = { assemble, coverOf, readRules, roleOf };
export type ReaderApi = typeof api;

exposeWithLifeline(api);
