import { expose } from 'comlink';
import { InverseService } from '../inverseService';
import { WorkerPool } from '../pool';
import { spawnWebWorker } from './spawn';

expose(new InverseService(new WorkerPool(spawnWebWorker)));
