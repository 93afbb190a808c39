import { createExplorer, type Job } from '../src/network/job';
import type { Explorer } from '../src/search/explorer';
import type { Slice, SliceReport } from '../src/search/slice';

/** What a search worker exposes, in the browser and in Node. */
export class SearchService {
  private explorer: Explorer | null = null;

  /** The job comes with a worker's first slice of each search. */
  explore(slice: Slice, job: Job | null): SliceReport {
    if (job) this.explorer = createExplorer(job);
    if (!this.explorer) throw new Error('A slice arrived before its problem.');
    const report = this.explorer.explore(slice);
    // Chromium keeps what came out of a message until a full collection, which may be many seconds away.
    slice.nodes.length = 0;
    return report;
  }
}
