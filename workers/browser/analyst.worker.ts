import { expose } from 'comlink';
import { AnalystService } from '../analystService';
import { WorkerPool } from '../pool';
import { spawnWebWorker } from './spawn';

expose(new AnalystService(new WorkerPool(spawnWebWorker)));
