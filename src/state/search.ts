import { proxy } from 'comlink';
import { create } from 'zustand';
import { solver } from '../../workers/browser/bridge';
import type { Snapshot } from '../../workers/solverService';
import { isInputError, messageOf } from '../inputError';
import type { Settings } from '../problems/entropy/settings';
import { findFault } from '../problems/entropy/validate';
import { type Study, useStudy } from './study';

export type { Moment, Snapshot } from '../../workers/solverService';

/** A search, under way or ended, with the settings that it was started on. */
export interface Run {
  ticket: number;
  settings: Settings;
  snapshot: Snapshot;
}

interface Search {
  run: Run | null;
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
  active: 0,
  isPaused: false,
  error: null,
  isInfeasible: false,
}));

/** After a search this quick, a changed input solves again without being asked. */
const QUICK_SECONDS = 5;
const FIRST_PAINT_MS = 100;
const LONGEST_HOLD_MS = 3000;
const TYPING_PAUSE_MS = 250;

let pageIsReady: Promise<unknown> = Promise.resolve();
let lastTicket = 0;
let pendingSolve: ReturnType<typeof setTimeout> | undefined;

/** Work of the page's own that would stutter once the workers take every core. On a slow line, they do not wait for it. */
export function holdSearchesFor(work: Promise<unknown>): void {
  pageIsReady = Promise.race([
    work.catch(() => undefined),
    new Promise((resolve) => setTimeout(resolve, LONGEST_HOLD_MS)),
  ]);
}

export async function solve(paused: boolean = false): Promise<void> {
  clearTimeout(pendingSolve);
  await pageIsReady;
  const { network, settings } = useStudy.getState();
  if (!network || !checkSettings()) return;
  const ticket = ++lastTicket;
  let isOver = false;

  // Replies travel on two channels and can overtake each other, so each must prove that it is not out of date.
  const isCurrent = (): boolean =>
    !isOver &&
    useStudy.getState().network?.dataset === network.dataset &&
    ticket >= (useSearch.getState().run?.ticket ?? 0);
  const show = (snapshot: Snapshot): void => {
    if (!isCurrent()) return;
    if (!useSearch.getState().run) setTimeout(() => setPaused(useSearch.getState().isPaused), FIRST_PAINT_MS);
    useSearch.setState({ run: { ticket, settings, snapshot } });
  };
  const { isPaused: wasPaused, run } = useSearch.getState();
  // Filling the empty views is the page's heaviest drawing, so it comes before the workers take every core.
  const startsPaused = paused || !run;
  useSearch.setState(({ active }) => ({ active: active + 1, isPaused: paused }));
  try {
    show(await solver.call((remote) => remote.solve(network.dataset, settings, startsPaused, proxy(show))));
  } catch (error) {
    const message = isInputError(error) ? error.message : `The search failed: ${messageOf(error)}`;
    if (isCurrent() && ticket === lastTicket)
      useSearch.setState({
        error: message,
        isInfeasible: isInputError(error) && error.name === 'Infeasible',
        isPaused: wasPaused,
      });
  } finally {
    isOver = true;
    useSearch.setState(({ active, isPaused }) => ({ active: active - 1, isPaused: isPaused && active > 1 }));
  }
}

export function stop(): void {
  clearTimeout(pendingSolve);
  void solver.call((remote) => remote.stop());
}

export function setPaused(isPaused: boolean): void {
  useSearch.setState({ isPaused });
  void solver.call((remote) => remote.setPaused(isPaused));
}

export function step(): void {
  void solver.call((remote) => remote.step());
}

/** Under rules that nothing keeps, the last design would pass for an answer. */
export function shownRun({ run, isInfeasible }: Search): Run | null {
  return isInfeasible ? null : run;
}

export function isStale(run: Run, settings: Settings): boolean {
  return JSON.stringify(run.settings) !== JSON.stringify(settings);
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
    useSearch.setState({ run: null, error: null, isInfeasible: false });
    pendingSolve = setTimeout(() => void solve());
  } else if (study.settings !== before.settings) {
    clearTimeout(pendingSolve);
    const { run, isPaused } = useSearch.getState();
    const isQuick = !run || (run.snapshot.seconds < QUICK_SECONDS && isStale(run, study.settings));
    if (checkSettings() && isQuick) pendingSolve = setTimeout(() => void solve(isPaused), TYPING_PAUSE_MS);
  }
}

useStudy.subscribe(followStudy);
