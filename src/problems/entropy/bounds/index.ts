import type { Bound } from '../../../search/contracts';
import type { Subproblem } from '../subproblem';
import { EigenvalueBound } from './eigenvalue';
import { LinxBound } from './linx';
import { ScaledLinxBound } from './scaledLinx';

interface BoundEntry {
  label: string;
  help: string;
  create: new (node: Subproblem) => Bound;
}

/** The page, the command line and the validity tests all take their list of bounds from here. */
export const BOUNDS = {
  'scaled-linx': {
    label: 'Scaled linx',
    help: 'Linx with a scale for each site. The strongest here.',
    create: ScaledLinxBound,
  },
  linx: { label: 'Linx', help: 'As Anstreicher published it in 2018, with one scale.', create: LinxBound },
  eigenvalue: {
    label: 'Eigenvalue',
    help: 'The first bound, from 1995. Cheap, and weak beyond 30 sites.',
    create: EigenvalueBound,
  },
} satisfies Record<string, BoundEntry>;

export type BoundName = keyof typeof BOUNDS;
export type BoundChoice = BoundName | 'auto';

export const BOUND_NAMES = Object.keys(BOUNDS) as BoundName[];
export const BOUND_CHOICES: BoundChoice[] = ['auto', ...BOUND_NAMES];

export function resolveBound(choice: BoundChoice): BoundName {
  return choice === 'auto' ? 'scaled-linx' : choice;
}
