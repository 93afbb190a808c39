import { InverseService } from '../inverseService';
import { WorkerPool } from '../pool';
import { exposeWorker } from './liveness';
import { spawnWebWorker } from './spawn';

exposeWorker(new InverseService(new WorkerPool(spawnWebWorker)));
