import { availableParallelism } from 'node:os';
import { InputError } from '../inputError';
import { gridText } from '../problems/inverse/grid';
import { studyMesh } from '../problems/inverse/meshStudy';
import { placeWords } from '../problems/inverse/placeList';
import { placeSensors } from '../problems/inverse/placement';
import type { Design } from '../problems/inverse/posterior';
import { labelOf, placeCount, type Problem, sizeOf } from '../problems/inverse/problem';
import { type Proof, ProofTask } from '../problems/inverse/proof';
import {
  boundRemark,
  formatEfficiency,
  formatValue,
  gapsOf,
  headline,
  proofSentence,
  remarkOnE,
  type Scale,
} from '../problems/inverse/report';
import { DESIGN_NAMES } from '../problems/inverse/rounding/roundings';
import { whyUnprovable } from '../problems/inverse/validate';
import { rounded } from '../wording';
import { interruptible } from './interruptible';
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
  const start = performance.now();
  const placement = await interruptible((isStopped) => placeSensors(problem, isStopped), options);
  const seconds = (performance.now() - start) / 1000;
  const { status, relaxed, lowerBound, unmeasured, rank, steps, weights, designs } = placement;

  let proof: Proof | null = null;
  if (options.prove && status !== 'stopped') {
    const limits = { timeLimit: options.timeLimit, workers: availableParallelism() };
    const task = new ProofTask(problem, { lowerBound, best: designs.best }, limits);
    proof = task.read(await search(task.network, task.settings, workerEntry, false));
  }

  const described = ({ selected, value, criteria }: Design, scale: Scale): object => ({
    selected: selected.map((place) => place + 1),
    ...(problem.model.kind === 'matrix' && { labels: selected.map((place) => labelOf(problem.model, place)) }),
    value,
    ...gapsOf(value, scale),
    criteria,
  });
  const json = {
    ...{ status, criterion: problem.criterion, places: placeCount(problem.model), size: sizeOf(problem) },
    ...{ relaxed, lowerBound, unmeasured, rank, steps, seconds },
    designs: Object.fromEntries(DESIGN_NAMES.map((name) => [name, described(designs[name], placement)])),
    ...(proof && { proof: { ...proof, design: described(proof.design, { ...proof, unmeasured }) } }),
    weights: [...weights],
    notes: [...notes, ...placement.notes],
  };
  const rows = DESIGN_NAMES.map((name) => {
    const { value, criteria } = designs[name];
    const { gap, efficiency } = gapsOf(value, placement);
    return [name, formatValue(value, placement), rounded(gap), formatEfficiency(efficiency), rounded(criteria.E, 6)];
  });
  print(options.json, json, [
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
