import { PAPER_SETUP } from '../../study/inverseSetup';
import type { SetupOf } from '../../study/study';
import { changeSetup } from './setup';

/** Exact sensors, and not many more unknowns than they can tell apart. */
const WELL_SEEN = { ...PAPER_SETUP, grid: '24', fieldGrid: '12', amount: { size: 120 }, sigma: 1e-3 };

export const EXAMPLES = {
  gravity: {
    label: 'Mass under the ground',
    help: 'Gravity meters find 144 blocks of rock below them.',
    setup: WELL_SEEN,
  },
  blur: {
    label: 'A plate that has cooled',
    help: 'Thermometers find the first temperature, after the heat has spread.',
    setup: { ...WELL_SEEN, kind: 'blur', sigma: 1e-4 },
  },
  line: {
    label: 'A blurred signal',
    help: '30 sensors along a line.',
    setup: {
      ...WELL_SEEN,
      kind: 'blur',
      dimensions: 1,
      grid: '200',
      fieldGrid: '36',
      width: 0.02,
      amount: { size: 30 },
    },
  },
  paper: {
    label: 'The paper’s gravity survey',
    help: 'As in Yu and Anitescu. Its sensors are so noisy that they see little.',
    setup: PAPER_SETUP,
  },
} satisfies Record<string, { label: string; help: string; setup: SetupOf<'inverse'> }>;

/** An edit like any other, which Undo takes back. */
export function openExample(name: keyof typeof EXAMPLES): void {
  changeSetup(EXAMPLES[name].setup);
}
