import type { Explorer } from '../search/explorer';
import type { Ledger } from '../search/ledger';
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
