import type { AnalysisService } from '../analysisService';
import type { InterpolationService } from '../interpolationService';
import type { InverseService } from '../inverseService';
import type { SolverService } from '../solverService';
import { Connection } from './connection';
import type { ReaderApi } from './reader.worker';

export function connectSolver(): Connection<SolverService> {
  return new Connection(() => new Worker(new URL('./solver.worker.ts', import.meta.url), { type: 'module' }));
}

export const solver = connectSolver();

// Work in these is stopped by ending the worker, so each job gets its own.

export function connectReader(): Connection<ReaderApi> {
  return new Connection(() => new Worker(new URL('./reader.worker.ts', import.meta.url), { type: 'module' }));
}

export function connectAnalysis(): Connection<AnalysisService> {
  return new Connection(() => new Worker(new URL('./analysis.worker.ts', import.meta.url), { type: 'module' }));
}

export function connectInverse(): Connection<InverseService> {
  return new Connection(() => new Worker(new URL('./inverse.worker.ts', import.meta.url), { type: 'module' }));
}

export function connectInterpolation(): Connection<InterpolationService> {
  return new Connection(() => new Worker(new URL('./interpolation.worker.ts', import.meta.url), { type: 'module' }));
}
