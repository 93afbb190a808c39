import { assess } from '../src/interpolation/assessment';
import { spaceOf } from '../src/interpolation/space';
import { testFunctions } from '../src/interpolation/testFunctions';
import { paperCase } from '../src/testing/interpolationInstances';
import { runInNode } from './commandLine';

interface Output {
  seconds: number;
  candidates: number;
  designs: Record<'pGreedy' | 'best', { maxPower: number; points: number[][] }>;
}

type Case = Parameters<typeof paperCase>;

const PLANES = ['square', 'triangle', 'disk'] as const;
const PAPER: Case[] = [
  ['brownian', 'interval', 24],
  ['gaussian', 'interval', 24],
  ...PLANES.map((kind): Case => ['gaussian', kind, 35]),
  ['inverse-multiquadric', 'sphere', 35],
];
const GROWTH: Case[] = [
  ...[23, 36, 50, 71].map((lines): Case => ['gaussian', 'square', 100, lines]),
  ...[25, 50].map((size): Case => ['gaussian', 'square', size, 71]),
  ['matern', 'square', 100, 71],
  ['inverse-multiquadric', 'sphere', 100, 72],
  ['brownian', 'interval', 100, 5000],
];
/** For the power between the candidates, which no method sees. */
const FINE = { square: 89, triangle: 125, disk: 105 };

function run([kernel, domain, size, resolution]: Case): Output & { megabytes: number } {
  const flags = `points --kernel ${kernel} --domain ${domain} --size ${size}${resolution ? ` --resolution ${resolution}` : ''}`;
  const { output, megabytes } = runInNode(flags.split(' '));
  return { ...(output as Output), megabytes };
}

export function benchInterpolation(): void {
  for (const cases of [PAPER, GROWTH]) {
    const runs = cases.map(run);
    console.table(
      runs.map(({ candidates, seconds, megabytes, designs }, k) => ({
        ...{ kernel: cases[k][0], domain: cases[k][1], candidates, points: cases[k][2], seconds: seconds.toFixed(2) },
        ...{ 'to the first': (seconds / runs[0].seconds).toFixed(1), MB: Math.round(megabytes) },
        'best to P-greedy': (designs.best.maxPower / designs.pGreedy.maxPower).toFixed(2),
      })),
    );
  }

  const ratios = PLANES.flatMap((kind) =>
    [15, 28, 35].map((size) => {
      const { best, pGreedy } = run(['gaussian', kind, size]).designs;
      const [fineBest, fineGreedy] = [best, pGreedy].map(({ points }) => {
        const space = spaceOf({ ...paperCase('gaussian', kind, size, FINE[kind]), kept: points });
        return assess(space, space.kept, testFunctions(space)).maxPower;
      });
      return { kind, size, onCandidates: best.maxPower / pGreedy.maxPower, onFineGrid: fineBest / fineGreedy };
    }),
  );
  const mean = (key: 'onCandidates' | 'onFineGrid'): number =>
    Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio[key]), 0) / ratios.length);
  const rows = [
    ...ratios,
    { kind: 'geometric mean', size: '', onCandidates: mean('onCandidates'), onFineGrid: mean('onFineGrid') },
  ];
  console.table(
    rows.map((row) => ({ ...row, onCandidates: row.onCandidates.toFixed(2), onFineGrid: row.onFineGrid.toFixed(2) })),
  );
}
