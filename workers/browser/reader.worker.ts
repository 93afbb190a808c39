import { expose } from 'comlink';
import { openFile, placeSites } from '../readerService';

const api = { openFile, placeSites };
export type ReaderApi = typeof api;

expose(api);
