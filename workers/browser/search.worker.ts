import { expose } from 'comlink';
import { SearchService } from '../searchService';
import { holdLifeline } from './lifeline';

const api = Object.assign(new SearchService(), { holdLifeline });
export type SearchWorkerApi = typeof api;

expose(api);
