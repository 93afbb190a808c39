import { SearchService } from '../searchService';
import { exposeWithLifeline } from './liveness';

exposeWithLifeline(new SearchService());
