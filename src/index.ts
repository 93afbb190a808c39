// The public API: a function for each command. All that is exported here keeps working in later releases.
import { bound as boundCommand, type BoundResult } from './api/bound';
import { curve as curveCommand, type CurveResult } from './api/curve';
import { inspect as inspectCommand, type InspectResult } from './api/inspect';
import { inverse as inverseCommand, type MeshResult } from './api/inverse';
import { merge as mergeCommand, type MergeResult } from './api/merge';
import type {
  BoundOptions,
  Controls,
  CovarianceInput,
  CurveOptions,
  FileContent,
  InspectOptions,
  InverseOptions,
  MergeOptions,
  PointsOptions,
  Progress,
  ReadOptions,
  RunOptions,
  ScoreOptions,
  SearchProgress,
  SolveOptions,
  SplitOptions,
  ValidateOptions,
} from './api/options';
import { points as pointsCommand, type PointsCurveResult } from './api/points';
import { resultOf, withOptionNames } from './api/publicCall';
import { type Network, type NetworkInput, read as readCommand } from './api/read';
import { run as runCommand } from './api/run';
import { score as scoreCommand, type ScoreResult } from './api/score';
import { solve as solveCommand, type SolveResult } from './api/solve';
import { split as splitCommand, type SplitResult } from './api/split';
import { validate as validateCommand, type ValidateResult } from './api/validate';
import type { InverseResult } from './study/exports/placementJson';
import type { PointsResult } from './study/exports/pointsJson';

export { InputError } from './common/inputError';
export type { FileContent, Network, NetworkInput, Progress, SearchProgress };
export type {
  BoundOptions,
  CurveOptions,
  InspectOptions,
  InverseOptions,
  MergeOptions,
  PointsOptions,
  ReadOptions,
  RunOptions,
  ScoreOptions,
  SolveOptions,
  SplitOptions,
  ValidateOptions,
};
export type {
  BoundResult,
  CurveResult,
  InspectResult,
  InverseResult,
  MergeResult,
  MeshResult,
  PointsCurveResult,
  PointsResult,
  ScoreResult,
  SolveResult,
  SplitResult,
  ValidateResult,
};

/** Reads a covariance matrix, readings or coordinates once, for any number of calls. */
export function read(
  input: FileContent | readonly FileContent[] | CovarianceInput,
  options: ReadOptions & Controls = {},
): Promise<Network> {
  return withOptionNames(readCommand(input, options));
}

/** Says what a file or a study holds. */
export function inspect(input: NetworkInput, options: InspectOptions = {}): Promise<InspectResult> {
  return resultOf(inspectCommand(input, options));
}

/** Finds the best sites, and proves it. Rules that conflict give the status `infeasible`, and no error. */
export function solve(network: NetworkInput, options: SolveOptions): Promise<SolveResult> {
  return resultOf<SolveResult>(solveCommand(network, options));
}

/** Runs one bound to convergence at the root. */
export function bound(network: NetworkInput, options: BoundOptions): Promise<BoundResult> {
  return resultOf(boundCommand(network, options));
}

/** Gives a good design's value and a bound for each number of sites. */
export function curve(network: NetworkInput, options: CurveOptions = {}): Promise<CurveResult> {
  return resultOf(curveCommand(network, options));
}

/** Compares a design with the best of its size, and names a stand-in for each site. */
export function score(network: NetworkInput, options: ScoreOptions): Promise<ScoreResult> {
  return resultOf(scoreCommand(network, options));
}

/** Chooses sites on the earlier readings, and tests them on the later. */
export function validate(network: NetworkInput, options: ValidateOptions): Promise<ValidateResult> {
  return resultOf(validateCommand(network, options));
}

/** Places sensors for a linear inverse problem. With `mesh`, does so on ever finer grids. */
export function inverse(options: InverseOptions & { mesh: true }): Promise<MeshResult>;
export function inverse(options?: InverseOptions & { mesh?: false }): Promise<InverseResult>;
export function inverse(options: InverseOptions): Promise<InverseResult | MeshResult>;
export function inverse(options: InverseOptions = {}): Promise<InverseResult | MeshResult> {
  return resultOf<InverseResult | MeshResult>(inverseCommand(options));
}

/** Chooses points for kernel interpolation. With `curve`, compares the methods at several sizes. */
export function points(options: PointsOptions & { curve: true }): Promise<PointsCurveResult>;
export function points(options: PointsOptions & { curve?: false }): Promise<PointsResult>;
export function points(options: PointsOptions): Promise<PointsResult | PointsCurveResult>;
export function points(options: PointsOptions): Promise<PointsResult | PointsCurveResult> {
  return resultOf<PointsResult | PointsCurveResult>(pointsCommand(options));
}

/** Solves a saved study, or goes on with its search. The result is that of the study's workspace. */
export function run(study: FileContent, options: RunOptions = {}): Promise<SolveResult | InverseResult | PointsResult> {
  return resultOf<SolveResult | InverseResult | PointsResult>(runCommand(study, options));
}

/** Cuts the search of a study into parts, for `run` on many machines. */
export function split(study: FileContent, options: SplitOptions): Promise<SplitResult> {
  return resultOf(splitCommand(study, options));
}

/** Joins the parts of a search, and gives the proof if all are finished. */
export function merge(parts: readonly FileContent[], options: MergeOptions = {}): Promise<MergeResult> {
  return resultOf(mergeCommand(parts, options));
}
