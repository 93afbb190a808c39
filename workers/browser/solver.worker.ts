import { expose } from 'comlink';
import { WorkerPool } from '../pool';
import { SolverService } from '../solverService';
import { spawnWebWorker } from './spawn';

expose(new SolverService(new WorkerPool(spawnWebWorker)));
