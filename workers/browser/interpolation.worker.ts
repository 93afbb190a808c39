import { InterpolationService } from '../interpolationService';
import { exposeWorker } from './liveness';

exposeWorker(new InterpolationService());
