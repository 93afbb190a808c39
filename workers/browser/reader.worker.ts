import { expose } from 'comlink';
import { assemble, coverOf, readRules, roleOf } from '../readerService';

const api = { assemble, coverOf, readRules, roleOf };
export type ReaderApi = typeof api;

expose(api);
