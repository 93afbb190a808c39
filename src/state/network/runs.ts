// The searches that have ended, to be compared.
import { create } from 'zustand';
import type { Status } from '../../network/result';
import type { Settings } from '../../network/settings';
import { groupName } from '../../study/fileGroup';
import { type Snapshot, useSearch } from './search';
import { type MappedSites, useStudy } from './study';

/** Without the covariance and the tree, which are large. */
export interface PastRun extends Pick<Snapshot, 'design' | 'gap' | 'choice' | 'nodes' | 'seconds'> {
  /** From 1, in the order of their ending. */
  number: number;
  title: string;
  /** How the covariance was made. */
  notes: string[];
  /** The same for runs on one and the same covariance. */
  datasetId: number;
  mapped: MappedSites;
  settings: Settings;
  status: Status;
}

const MAX_RUNS = 12;

export const useRuns = create<{ runs: PastRun[] }>(() => ({ runs: [] }));

const datasetIds = new WeakMap<object, number>();
let lastNumber = 0;

useSearch.subscribe(({ run }, before) => {
  const { network } = useStudy.getState();
  if (!network || !run?.snapshot.verdict || run === before.run) return;
  const { dataset, map, inputs } = network;
  const { design, gap, choice, nodes, seconds, verdict } = run.snapshot;
  const number = ++lastNumber;
  const datasetId = datasetIds.get(dataset) ?? number;
  datasetIds.set(dataset, datasetId);
  const past: PastRun = {
    ...{ number, datasetId, design, gap, choice, nodes, seconds, status: verdict.status, settings: run.settings },
    title: groupName(inputs.main),
    notes: dataset.notes,
    mapped: { dataset: { labels: dataset.labels }, map },
  };
  useRuns.setState(({ runs }) => ({ runs: [...runs, past].slice(-MAX_RUNS) }));
});
