import { DEFAULT_KERNEL } from '../../interpolation/problem';
import { FIRST_SETUP } from '../../study/interpolationSetup';
import type { SetupOf } from '../../study/study';
import { changeSetup } from './setup';

export const EXAMPLES = {
  square: { label: 'A square', help: '35 points for the Gaussian kernel, as in Tanaka’s paper.', setup: {} },
  interval: {
    label: 'An interval',
    help: 'See why the points crowd at its ends.',
    setup: { kind: 'interval', size: 10 },
  },
  polygon: {
    label: 'An L-shaped region',
    help: 'A rougher Matérn kernel, on a polygon whose corners you can drag.',
    setup: { kind: 'polygon', size: 24, kernel: { ...DEFAULT_KERNEL, name: 'matern' } },
  },
  sphere: {
    label: 'The sphere',
    help: '35 points for the inverse multiquadric kernel.',
    setup: { kind: 'sphere', kernel: { ...DEFAULT_KERNEL, name: 'inverse-multiquadric' } },
  },
} satisfies Record<string, { label: string; help: string; setup: Partial<SetupOf<'interpolation'>> }>;

/** An edit like any other, which Undo takes back. */
export function openExample(name: keyof typeof EXAMPLES): void {
  changeSetup({ ...FIRST_SETUP, ...EXAMPLES[name].setup });
}
