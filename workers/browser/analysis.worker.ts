import { AnalystService } from '../analysisService';
import { WorkerPool } from '../pool';
import { exposeWithLifeline } from './liveness';
import { spawnWebWorker } from './spawn';

exposeWithLifeline(new AnalystService(new WorkerPool(spawnWebWorker)));
