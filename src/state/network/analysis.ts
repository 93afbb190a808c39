import type { AnalysisService } from '../../../workers/analysisService';
import { connectAnalysis } from '../../../workers/browser/bridge';
import { Analysis } from '../analysis';
import { useStudy } from './study';

export function untilNetworkChanges<Result, Api>(analysis: Analysis<Result, Api>): Analysis<Result, Api> {
  useStudy.subscribe(({ network }, before) => network?.dataset !== before.network?.dataset && analysis.clear());
  return analysis;
}

/** Work beside the search. Its answer goes when the network does. */
export function networkAnalysis<Result>(): Analysis<Result, AnalysisService> {
  return untilNetworkChanges(new Analysis<Result, AnalysisService>(connectAnalysis()));
}
