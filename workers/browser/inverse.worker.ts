import { InverseService } from '../inverseService';
import { WorkerPool } from '../pool';
import { exposeWithLifeline } from './liveness';
import { spawnWebWorker } from './spawn';

exposeWithLifeline(new InverseService(new WorkerPool(spawnWebWorker)));
