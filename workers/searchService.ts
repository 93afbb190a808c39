import { createExplorer, type EntropyJob } from '../src/problems/entropy/job';
import type { Explorer } from '../src/search/explorer';
import type { Slice, SliceReport } from '../src/search/slice';

/** What a search worker exposes, in the browser and in Node. */
export class SearchService {
  private explorer: Explorer | null = null;

  /** The job comes with a worker's first slice of each search. */
  explore(slice: Slice, job: EntropyJob | null): SliceReport {
    if (job) this.explorer = createExplorer(job);
    if (!this.explorer) throw new Error('A slice arrived before its problem.');
    return this.explorer.explore(slice);
  }
}
