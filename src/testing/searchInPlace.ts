import { highsFor, prepareSearch } from '../network/prepare';
import type { Settings } from '../network/settings';
import type { Network } from '../network/faults';
import { createExplorer } from '../network/job';
import type { Highs } from '../network/rules/feasibility';
import type { Explorer } from '../search/explorer';
import { Ledger } from '../search/coordinator';
import { type Design, rootNode } from '../search/node';
import type { Slice, SliceReport } from '../search/slice';

/** Runs a search on this thread, with several slices on loan at once as a pool would have. */
export function searchInPlace(
  ledger: Ledger,
  explorer: Explorer,
  { workers = 1, sliceNodes = 5 }: { workers?: number; sliceNodes?: number },
  afterSlice: (report: SliceReport) => void = () => undefined,
): void {
  const onLoan: Slice[] = [];
  while (!ledger.isFinished) {
    for (let slice; onLoan.length < workers && (slice = ledger.lend(sliceNodes));) onLoan.push(slice);
    const [slice] = onLoan.splice(0, 1);
    const report = explorer.explore({ ...structuredClone(slice), milliseconds: Infinity });
    ledger.settle(slice, report);
    afterSlice(report);
  }
}

/** Of a whole search. */
export function ledgerAfter(network: Network, settings: Settings, highs?: Highs): Ledger {
  const { job, greedy, firstBound } = prepareSearch(network, settings, highs);
  const { order, designCount } = settings;
  const ledger = new Ledger(rootNode(job.rootFixes, firstBound), greedy, {
    order,
    designCount,
    workers: 1,
    record: false,
  });
  searchInPlace(ledger, createExplorer(job), { sliceNodes: 1000 });
  return ledger;
}

export async function solveInPlace(network: Network, settings: Settings): Promise<Design | null> {
  return ledgerAfter(network, settings, await highsFor(settings)).best;
}
