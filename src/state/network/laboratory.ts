// Experiments with the bounds, beside the search that gives the result.
import { proxy } from 'comlink';
import { create } from 'zustand';
import { connectSolver } from '../../../workers/browser/bridge';
import type { Snapshot, SolverService } from '../../../workers/solverService';
import { boundFitsGoal } from '../../network/goals';
import type { GapPoint } from '../../network/laboratory/gapStudy';
import type { ScaleSweep } from '../../network/laboratory/scaleSweep';
import { rankingText } from '../../network/saved/identity';
import type { Settings } from '../../network/settings';
import { type Method, PRESETS } from '../../network/spec';
import { Analysis } from '../analysis';
import { networkAnalysis, untilNetworkChanges } from './analysis';
import { useSearch } from './search';
import type { LoadedNetwork } from './study';

export const RACE_SECONDS = 60;

export const gaps = networkAnalysis<GapPoint[]>();
export const sweep = networkAnalysis<ScaleSweep>();
export const lanes = [0, 1].map(() => untilNetworkChanges(new Analysis<Snapshot, SolverService>(connectSolver())));

interface Laboratory {
  unticked: string[];
  racers: Method[];
}

export const useLaboratory = create<Laboratory>(() => ({
  unticked: ['eigenvalue', 'complementary-factorization'],
  racers: [PRESETS.default.method, PRESETS.anstreicher.method],
}));

// Their times would mean nothing beside a search that takes every core.
useSearch.subscribe(({ active }, before) => {
  if (active > before.active) for (const analysis of [gaps, ...lanes]) analysis.stop();
});

export function tickBound(name: string, isTicked: boolean): void {
  useLaboratory.setState(({ unticked }) => ({
    unticked: isTicked ? unticked.filter((other) => other !== name) : [...unticked, name],
  }));
}

export function changeRacer(lane: number, changes: Partial<Method>): void {
  useLaboratory.setState(({ racers }) => ({ racers: racers.with(lane, { ...racers[lane], ...changes }) }));
}

/** Names the problem at every size. */
export function gapsKey(settings: Settings): string {
  return rankingText({ ...settings, size: 0 });
}

export function sweepKey(settings: Settings): string {
  return rankingText(settings);
}

export function studyGaps({ dataset }: LoadedNetwork, settings: Settings, bounds: string[]): Promise<void> {
  return gaps.start(gapsKey(settings), (remote, show) =>
    remote.gaps(
      dataset,
      settings,
      bounds,
      proxy((result) => show({ result })),
    ),
  );
}

export function sweepScale({ dataset }: LoadedNetwork, settings: Settings): Promise<void> {
  return sweep.start(sweepKey(settings), (remote, show) =>
    remote.sweep(
      dataset,
      settings,
      proxy((result) => show({ result })),
    ),
  );
}

/** One worker each, so that both have a core. A bound that is not for this goal gives way to `auto`. */
export function racerSettings(settings: Settings, method: Method): Settings {
  const racer = { ...settings, ...method, workers: 1, timeLimit: RACE_SECONDS, givesUp: false };
  return boundFitsGoal(racer) ? racer : { ...racer, bound: 'auto' };
}

export function startRace({ dataset }: LoadedNetwork, racers: Settings[]): void {
  lanes.forEach((lane, k) => {
    void lane.startAnew(JSON.stringify(racers[k]), (remote, show) =>
      remote.solve(
        dataset,
        racers[k],
        {},
        proxy((result) => show({ result })),
      ),
    );
  });
}

export function stopRace(): void {
  for (const lane of lanes) lane.stop();
}
