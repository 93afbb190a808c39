// What a design is worth: the curve of sizes, the test on later readings, and scores.
import { proxy } from 'comlink';
import { create } from 'zustand';
import type { MappedValidation } from '../../../workers/analysisService';
import { rankingText } from '../../network/saved/identity';
import type { Settings } from '../../network/settings';
import { SIDE_SEARCH_SECONDS } from '../../network/spec';
import type { Fewest } from '../../network/worth/fewestSites';
import type { Score } from '../../network/worth/score';
import { type CurvePoint, DEFAULT_LARGEST_SIZE } from '../../network/worth/sizeCurve';
import { networkAnalysis } from './analysis';
import type { FileFault } from './inputs';
import { useSearch } from './search';
import { changeSpec, type LoadedNetwork, useStudy } from './study';

export type { MappedValidation } from '../../../workers/analysisService';
export type { Trial } from '../../network/worth/heldOut';

export const curve = networkAnalysis<CurvePoint[]>();
export const validation = networkAnalysis<MappedValidation | FileFault>();
export const fewest = networkAnalysis<Fewest>();
export const chosenScore = networkAnalysis<Score>();
export const ownScore = networkAnalysis<Score>();

// A curve would take a core from the search.
useSearch.subscribe(({ active }, before) => active > before.active && curve.postpone());

/** The sites that the user has clicked together. */
export const useOwnDesign = create<{ sites: number[] }>(() => ({ sites: [] }));

/** By label, the design outlives a change in how the same file is treated. */
useStudy.subscribe(({ network }, { network: earlier }) => {
  if (!network || network.dataset === earlier?.dataset) return;
  const kept = network.inputs.main.id === earlier?.inputs.main.id ? useOwnDesign.getState().sites : [];
  const sites = kept.map((site) => network.dataset.labels.indexOf(earlier?.dataset.labels[site] ?? ''));
  useOwnDesign.setState({ sites: sites.filter((site) => site >= 0) });
});

export function toggleOwnSite(site: number): void {
  useOwnDesign.setState(({ sites }) => ({
    sites: sites.includes(site) ? sites.filter((other) => other !== site) : [...sites, site],
  }));
}

/** In whole steps, so that the curve is not drawn again for each change of the size. */
function largestSize({ size, required }: Settings): number {
  return (
    required.length +
    DEFAULT_LARGEST_SIZE * Math.max(1, Math.ceil((1.2 * (size - required.length)) / DEFAULT_LARGEST_SIZE) || 1)
  );
}

export function curveKey(settings: Settings): string {
  return rankingText({ ...settings, size: largestSize(settings) });
}

export function drawCurve({ dataset }: LoadedNetwork, settings: Settings): Promise<void> {
  return curve.start(curveKey(settings), (remote, show) =>
    remote.curve(
      dataset,
      { ...settings, bound: 'auto', designCount: 1 },
      largestSize(settings),
      proxy((result) => show({ result })),
    ),
  );
}

export function fewestKey(settings: Settings, maxError: number): string {
  return rankingText({ ...settings, size: 0 }) + maxError;
}

/** Sets the size to what it finds, unless the question has changed meanwhile. */
export async function findFewest({ dataset }: LoadedNetwork, settings: Settings, maxError: number): Promise<void> {
  await fewest.startAnew(fewestKey(settings, maxError), (remote) => remote.fewest(dataset, settings, maxError));
  const { key, result } = fewest.use.getState();
  if (result?.reached && key === fewestKey(useStudy.getState().settings, maxError)) changeSpec({ size: result.size });
}

export interface Holdout {
  heldOut: number;
  folds: number;
}

export function holdoutOf({ heldOut, methods }: Pick<MappedValidation, 'heldOut' | 'methods'>): Holdout {
  return { heldOut, folds: methods.at(0)?.byFold.length ?? 1 };
}

export function validationKey(settings: Settings, { heldOut, folds }: Holdout): string {
  return rankingText(settings) + String([heldOut, folds]);
}

export function testOnLaterReadings(
  { inputs, dataset }: LoadedNetwork,
  settings: Settings,
  holdout: Holdout,
  given: number[] | null,
): Promise<void> {
  const task = {
    labels: dataset.labels,
    settings: { ...settings, designCount: 1, timeLimit: Math.min(settings.timeLimit, SIDE_SEARCH_SECONDS) },
    ...holdout,
    given,
  };
  return validation.startAnew(validationKey(settings, holdout), (remote, show) =>
    remote.validate(
      inputs,
      task,
      proxy((progress) => show({ progress })),
    ),
  );
}

/** Does nothing if this very design has been scored. */
export function score(
  analysis: typeof ownScore,
  { dataset }: LoadedNetwork,
  sites: number[],
  settings: Settings,
): void {
  const key = rankingText({ ...settings, size: 0 }) + String(sites);
  if (sites.length === 0) analysis.clear();
  else if (analysis.use.getState().key !== key)
    void analysis.start(key, (remote) => remote.score(dataset, sites, settings));
}
