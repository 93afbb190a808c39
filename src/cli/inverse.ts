import { availableParallelism } from 'node:os';
import { InputError } from '../common/inputError';
import { gridText } from '../inverse/grid';
import { studyMesh } from '../inverse/meshStudy';
import { placeWords } from '../inverse/placeList';
import { placeSensors } from '../inverse/placement';
import type { Problem } from '../inverse/problem';
import { type Proof, ProofTask } from '../inverse/proof';
import {
  boundRemark,
  formatEfficiency,
  formatValue,
  gapsOf,
  headline,
  proofSentence,
  remarkOnE,
} from '../inverse/report';
import { DESIGN_NAMES } from '../inverse/rounding/roundings';
import type { TimedPlacement } from '../inverse/savedPlacement';
import { whyUnprovable } from '../inverse/validate';
import { placementJson } from '../study/exports/placementJson';
import { rounded } from '../common/wording';
import { interruptible, timed } from './interruptible';
import { type InverseFlags, problemFrom } from './inverseProblem';
import { columns, field, print } from './output';
import { search } from './search';

export interface InverseOptions extends InverseFlags {
  json?: boolean;
  prove?: boolean;
  timeLimit: number;
  mesh?: boolean;
}

export async function inverse(options: InverseOptions, workerEntry: URL): Promise<void> {
  const { problem, notes } = await problemFrom(options);
  if (options.mesh) return mesh(problem, options);
  const obstacle = options.prove && whyUnprovable(problem);
  if (obstacle) throw new InputError(obstacle);
  const { result: placement, seconds } = await timed((isStopped) => placeSensors(problem, isStopped), options);

  let proof: Proof | null = null;
  if (options.prove && placement.status !== 'stopped') {
    const limits = { timeLimit: options.timeLimit, workers: availableParallelism() };
    const task = new ProofTask(problem, { lowerBound: placement.lowerBound, best: placement.designs.best }, limits);
    proof = task.read(await search(task.network, task.settings, workerEntry));
  }
  printPlacement(problem, { placement, seconds, proof }, notes, options.json);
}

export function printPlacement(
  problem: Problem,
  found: TimedPlacement,
  notes: string[],
  json: boolean | undefined,
): void {
  const { placement, seconds, proof } = found;
  const { relaxed, lowerBound, unmeasured, designs } = placement;
  const rows = DESIGN_NAMES.map((name) => {
    const { value, criteria } = designs[name];
    const { gap, efficiency } = gapsOf(value, placement);
    return [name, formatValue(value, placement), rounded(gap), formatEfficiency(efficiency), rounded(criteria.E, 6)];
  });
  print(json, placementJson(problem, found, notes), [
    headline(problem, placement, seconds, proof),
    ...(proof ? [] : [boundRemark(problem, placement)]),
    `  ${placeWords((proof?.design ?? designs.best).selected, problem.model).join(', ')}`,
    '',
    ...columns([['design', problem.criterion, 'gap', 'at least', 'E'], ...rows]),
    '',
    field('relaxed', formatValue(relaxed, placement)),
    field('lower bound', formatValue(lowerBound, placement)),
    field('without sensors', formatValue(unmeasured, placement)),
    ...(proof ? [field('after the search', formatValue(proof.design.value, placement)), proofSentence(proof)] : []),
    remarkOnE(problem),
  ]);
}

async function mesh(problem: Problem, options: InverseOptions): Promise<void> {
  const finest = problem.model.kind === 'matrix' ? 0 : Math.max(...problem.model.grid);
  const points = await interruptible((isStopped) => studyMesh(problem, finest, isStopped), options);
  const rows = points.map((point) => [
    gridText(point.grid),
    String(point.size),
    formatValue(point.lowerBound, point),
    ...DESIGN_NAMES.map((name) => rounded(gapsOf(point.values[name], point).gap)),
  ]);
  print(options.json, { criterion: problem.criterion, points, notes: [] }, [
    'The gap of each design, by grid.',
    ...columns([['grid', 'sensors', 'lower bound', ...DESIGN_NAMES], ...rows]),
  ]);
}
