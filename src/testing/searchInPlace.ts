import { createExplorer } from '../network/job';
import type { Network } from '../network/network';
import { highsFor, prepareSearch } from '../network/prepare';
import type { Highs } from '../network/rules/feasibility';
import type { Settings } from '../network/settings';
import { Coordinator } from '../search/coordinator';
import type { Explorer } from '../search/explorer';
import { type Design, rootNode } from '../search/node';
import type { Slice, SliceReport } from '../search/slice';

/** Runs a search on this thread, with several slices assigned at once, as a pool would have. */
export function searchInPlace(
  coordinator: Coordinator,
  explorer: Explorer,
  { workers = 1, sliceNodes = 5 }: { workers?: number; sliceNodes?: number },
  afterSlice: (report: SliceReport) => void = () => undefined,
): void {
  const assigned: Slice[] = [];
  while (!coordinator.isFinished) {
    for (let slice; assigned.length < workers && (slice = coordinator.assign(sliceNodes));) assigned.push(slice);
    const [slice] = assigned.splice(0, 1);
    const report = explorer.explore({ ...structuredClone(slice), milliseconds: Infinity });
    coordinator.accept(slice, report);
    afterSlice(report);
  }
}

/** Of a whole search. */
export function coordinatorAfter(network: Network, settings: Settings, highs?: Highs): Coordinator {
  const { job, greedy, firstBound } = prepareSearch(network, settings, highs);
  const { order, designCount } = settings;
  const coordinator = new Coordinator(rootNode(job.rootFixes, firstBound), greedy, {
    order,
    designCount,
    workers: 1,
    record: false,
  });
  searchInPlace(coordinator, createExplorer(job), { sliceNodes: 1000 });
  return coordinator;
}

export async function solveInPlace(network: Network, settings: Settings): Promise<Design | null> {
  return coordinatorAfter(network, settings, await highsFor(settings)).best;
}
