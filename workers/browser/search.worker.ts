import { SearchService } from '../searchService';
import { exposeWorker } from './liveness';

exposeWorker(new SearchService());
