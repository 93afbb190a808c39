import { AnalysisService } from '../analysisService';
import { WorkerPool } from '../pool';
import { exposeWorker } from './liveness';
import { spawnWebWorker } from './spawn';

exposeWorker(new AnalysisService(new WorkerPool(spawnWebWorker)));
