// Work on top of a placement: its proof, a trial, and the mesh study.
import { proxy } from 'comlink';
import { create } from 'zustand';
import { connectInverse } from '../../../workers/browser/bridge';
import type { InverseService } from '../../../workers/inverseService';
import type { MeshPoint } from '../../inverse/meshStudy';
import type { Placement } from '../../inverse/placement';
import { type FieldKind, type Problem, shareOf } from '../../inverse/problem';
import type { Proof } from '../../inverse/proof';
import { DESIGN_NAMES, type DesignName } from '../../inverse/rounding/roundings';
import type { Trial } from '../../inverse/trial';
import { Analysis } from '../analysis';
import { useSetup } from './setup';
import { solver } from './solving';

export const proof = new Analysis<Proof, InverseService>(connectInverse());
export const trial = new Analysis<Trial, InverseService>(connectInverse());
export const mesh = new Analysis<MeshPoint[], InverseService>(connectInverse());

/** The design on the large map, and what the views below it are set to. `finest` goes by the number of dimensions. */
export const useChoices = create<{
  design: DesignName;
  field: FieldKind;
  seed: number;
  finest: Record<number, number | undefined>;
}>(() => ({
  design: 'best',
  field: 'smooth',
  seed: 1,
  finest: {},
}));

solver.use.subscribe(({ outcome, work }, before) => {
  if (work && !before.work) proof.stop();
  if (outcome !== before.outcome) for (const analysis of [proof, trial]) analysis.clear();
});

// Its view offers no Cancel for a matrix.
useSetup.subscribe(({ settings }) => settings.kind === 'matrix' && mesh.stop());

/** Goes on from what an earlier search has found. */
export function prove(problem: Problem, placement: Placement): void {
  const { lowerBound, design: best } = proof.use.getState().result ?? { ...placement, design: placement.designs.best };
  void proof.start('', (remote, show) =>
    remote.prove(
      problem,
      { lowerBound, best },
      navigator.hardwareConcurrency,
      proxy((result) => show({ result })),
    ),
  );
}

export function runTrial(key: string, problem: Problem, { designs }: Placement): void {
  const { field, seed } = useChoices.getState();
  const places = DESIGN_NAMES.map((name) => designs[name].selected);
  void trial.start(key, (remote) => remote.trial(problem, places, field, seed));
}

/** Says what a study is of, apart from how fine it goes. */
export function meshKey(problem: Problem): string {
  const { model, criterion, sigma } = problem;
  if (model.kind === 'matrix') return '';
  const shapes = [model.grid, model.fieldGrid].map((grid) => grid.map((cells) => cells / model.grid[0]));
  return JSON.stringify([model.kind, model.length, shapes, criterion, sigma, shareOf(problem)]);
}

export function studyMesh(problem: Problem, finest: number): void {
  void mesh.startAnew(meshKey(problem), (remote, show) =>
    remote.studyMesh(
      problem,
      finest,
      proxy(({ activity, found }) => show({ progress: activity, result: found })),
    ),
  );
}
