import { expose } from 'comlink';
import { assemble, coverOf, holdsSites } from '../readerService';

const api = { assemble, coverOf, holdsSites };
export type ReaderApi = typeof api;

expose(api);
