import type { AnalystService } from '../../workers/analystService';
import { connectAnalyst } from '../../workers/browser/bridge';
import { Analysis } from './analysis';
import { useStudy } from './study';

/** Work beside the search. Its answer goes when the network does. */
export function networkAnalysis<Result>(): Analysis<Result, AnalystService> {
  const analysis = new Analysis<Result, AnalystService>(connectAnalyst());
  useStudy.subscribe(({ network }, before) => network?.dataset !== before.network?.dataset && analysis.clear());
  return analysis;
}
