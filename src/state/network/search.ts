import { proxy } from 'comlink';
import { create } from 'zustand';
import { solver } from '../../../workers/browser/bridge';
import { WORKER_ENDED } from '../../../workers/browser/liveness';
import type { Snapshot, Start } from '../../../workers/solverService';
import { isInputError, messageOf } from '../../common/inputError';
import { findFault } from '../../network/faults';
import { headline, type LiveStatus } from '../../network/headline';
import { identityText } from '../../network/saved/identity';
import type { Settings } from '../../network/settings';
import type { PackedSearch } from '../../study/packedSearch';
import { LONG_SECONDS } from '../longResult';
import { areSameSettings, type Asked, type LoadedNetwork, type Study, useStudy } from './study';

export type { Snapshot } from '../../../workers/solverService';

/** A search, under way or ended, with the settings that it was started on. */
export interface Run {
  request: number;
  settings: Settings;
  snapshot: Snapshot;
}

/** The last that a search has handed over, to be saved and to go on from. */
export interface SavedRun {
  asked: Asked;
  search: PackedSearch;
}

interface Search {
  run: Run | null;
  savedRun: SavedRun | null;
  /** Searches asked for and not yet ended. A replaced one counts until its last reply. */
  active: number;
  isPaused: boolean;
  /** Why the current settings have no answer, or why the search failed. */
  error: string | null;
  /** Whether the error is that no design keeps the rules. */
  isInfeasible: boolean;
}

export const useSearch = create<Search>(() => ({
  run: null,
  savedRun: null,
  active: 0,
  isPaused: false,
  error: null,
  isInfeasible: false,
}));

const FIRST_PAINT_MS = 100;
const TYPING_PAUSE_MS = 250;
/** A search that kills its worker each time must not be restarted for ever. */
const MAX_RESTARTS = 2;

let lastRequest = 0;
/** Searches up to this one were overruled by a saved one, which their final result must not replace. */
let overruledRequest = 0;
let pendingSolve: ReturnType<typeof setTimeout> | undefined;

export function solve(paused: boolean = false): Promise<void> {
  return search({ paused });
}

/** Whether the kept search has work left on the problem as it now stands. The method and the limits may have changed. */
export function canGoOn(savedRun: SavedRun | null, settings: Settings): savedRun is SavedRun {
  return (
    savedRun !== null &&
    savedRun.search.openCount > 0 &&
    identityText(savedRun.asked.settings) === identityText(settings)
  );
}

export function goOn(): Promise<void> {
  return search({ saved: useSearch.getState().savedRun?.search });
}

/** For the network that has just been opened. A quick search is run again, which brings back its tree. */
export function restoreSearch(savedRun: SavedRun, maySearch: boolean): Promise<void> {
  const { asked, search: saved } = savedRun;
  overruledRequest = lastRequest;
  useSearch.setState({ savedRun });
  const isRunAgain =
    saved.seconds < LONG_SECONDS &&
    !saved.part &&
    (saved.ending === 'exhausted' || isStale(asked, useStudy.getState().settings));
  if (checkSettings() && isRunAgain) return search({ known: saved });
  return search({ saved, staysEnded: saved.ending !== 'searching' || !maySearch }, asked);
}

/** On the study's settings, unless it is given earlier ones. */
async function search(start: Start, earlier?: Asked, restarts: number = 0): Promise<void> {
  clearTimeout(pendingSolve);
  const dataset = useStudy.getState().network?.dataset;
  const isSameNetwork = (): boolean => useStudy.getState().network?.dataset === dataset;
  // The caller may have more to change first.
  await Promise.resolve();
  if (!dataset || !isSameNetwork() || !(earlier ?? checkSettings())) return;
  const { spec, settings } = earlier ?? useStudy.getState();
  const asked = { spec, settings };
  const request = ++lastRequest;
  let [isOver, latest] = [false, start.saved];

  // Replies travel on several channels and can overtake each other, so each must prove that it is not out of date.
  const isCurrent = (): boolean => !isOver && isSameNetwork() && request >= (useSearch.getState().run?.request ?? 0);
  const show = (snapshot: Snapshot): void => {
    if (!isCurrent()) return;
    const { run } = useSearch.getState();
    if (!run) setTimeout(() => setPaused(useSearch.getState().isPaused), FIRST_PAINT_MS);
    // Each message brings a new copy of the design, for which the map and the table would be drawn again.
    const isSameDesign =
      run?.request === request && String(run.snapshot.design.sites) === String(snapshot.design.sites);
    const design = isSameDesign ? run.snapshot.design : snapshot.design;
    useSearch.setState({ run: { request, settings, snapshot: { ...snapshot, design } } });
  };
  const keep = (saved: PackedSearch): void => {
    if (isCurrent() && request > overruledRequest)
      useSearch.setState({ savedRun: { asked, search: (latest = saved) } });
  };
  const { isPaused: wasPaused, run } = useSearch.getState();
  // Filling the empty views is the page's heaviest drawing, so it comes before the workers take every core.
  const paused = Boolean(start.paused) || !run;
  useSearch.setState(({ active }) => ({ active: active + 1, isPaused: Boolean(start.paused) }));
  try {
    show(
      await solver.call((remote) => remote.solve(dataset, settings, { ...start, paused }, proxy(show), proxy(keep))),
    );
  } catch (error) {
    if (!isCurrent() || request !== lastRequest) return;
    if (messageOf(error) === WORKER_ENDED && restarts < MAX_RESTARTS)
      return await search({ ...start, saved: latest, paused: useSearch.getState().isPaused }, asked, restarts + 1);
    useSearch.setState({
      error: isInputError(error) ? error.message : `The search failed: ${messageOf(error)}`,
      isInfeasible: isInputError(error) && error.name === 'Infeasible',
      isPaused: wasPaused,
    });
  } finally {
    isOver = true;
    useSearch.setState(({ active, isPaused }) => ({ active: active - 1, isPaused: isPaused && active > 1 }));
  }
}

/** If the worker has died, the search that this was meant for reports it. */
function tell(order: Parameters<typeof solver.call>[0]): void {
  solver.call(order).catch(() => undefined);
}

export function stop(): void {
  clearTimeout(pendingSolve);
  tell((remote) => remote.stop());
}

export function setPaused(isPaused: boolean): void {
  useSearch.setState({ isPaused });
  tell((remote) => remote.setPaused(isPaused));
}

export function step(): void {
  tell((remote) => remote.step());
}

/** Under rules that nothing keeps, the last design would pass for an answer. */
export function shownRun({ run, isInfeasible }: Search): Run | null {
  return isInfeasible ? null : run;
}

export function headlineOf(
  { settings, snapshot }: Run,
  { dataset }: LoadedNetwork,
  meanwhile: LiveStatus = 'searching',
): string {
  return headline(
    { ...snapshot, ...snapshot.verdict },
    snapshot.verdict?.status ?? meanwhile,
    settings,
    dataset.labels,
  );
}

export function isStale(run: Pick<Run, 'settings'>, settings: Settings): boolean {
  return !areSameSettings(run.settings, settings);
}

function checkSettings(): boolean {
  const { network, settings } = useStudy.getState();
  const fault = network && findFault(network.dataset, settings);
  useSearch.setState({ error: fault?.message ?? null, isInfeasible: false });
  return !fault;
}

function followStudy(study: Study, before: Study): void {
  if (study.network?.dataset !== before.network?.dataset) {
    stop();
    useSearch.setState({ run: null, savedRun: null, error: null, isInfeasible: false });
    pendingSolve = setTimeout(() => void solve());
  } else if (study.settings !== before.settings) {
    clearTimeout(pendingSolve);
    const { run, savedRun, isPaused } = useSearch.getState();
    const isQuick = run
      ? run.snapshot.seconds < LONG_SECONDS && isStale(run, study.settings)
      : (savedRun?.search.seconds ?? 0) < LONG_SECONDS;
    if (checkSettings() && isQuick) pendingSolve = setTimeout(() => void solve(isPaused), TYPING_PAUSE_MS);
  }
}

useStudy.subscribe(followStudy);
