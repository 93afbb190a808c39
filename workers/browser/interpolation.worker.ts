import { expose } from 'comlink';
import { InterpolationService } from '../interpolationService';

expose(new InterpolationService());
