import { InterpolationService } from '../interpolationService';
import { exposeWithLifeline } from './liveness';

exposeWithLifeline(new InterpolationService());
