// The page, the command line and the validity tests all take their lists of bounds from here.
import type { SideRow } from '../optimize/sideRows';
import type { Bound } from '../search/contracts';
import { EigenvalueBound } from './entropy/bounds/eigenvalue';
import { LinxBound } from './entropy/bounds/linx';
import { ScaledLinxBound } from './entropy/bounds/scaledLinx';
import type { Subproblem } from './entropy/subproblem';
import { NlpBound } from './remote/bounds/nlp';
import { SpectralBound } from './remote/bounds/spectral';
import type { RemoteNode } from './remote/node';

interface BoundEntry<Node> {
  label: string;
  help: string;
  create: (node: Node, rows: SideRow[]) => Bound;
}

export const ENTROPY_BOUNDS = {
  'scaled-linx': {
    label: 'Scaled linx',
    help: 'Linx with a scale for each site. The strongest here.',
    create: (node, rows) => new ScaledLinxBound(node, rows),
  },
  linx: {
    label: 'Linx',
    help: 'As Anstreicher published it in 2018, with one scale.',
    create: (node, rows) => new LinxBound(node, rows),
  },
  eigenvalue: {
    label: 'Eigenvalue',
    help: 'The first bound, from 1995. Cheap, and weak beyond 30 sites.',
    create: (node, rows) => new EigenvalueBound(node, rows),
  },
} satisfies Record<string, BoundEntry<Subproblem>>;

export const REMOTE_BOUNDS = {
  'nlp-scaled': {
    label: 'Scaled NLP',
    help: 'The NLP bound, with each site rescaled to suit it. The strongest here.',
    create: (node, rows) => new NlpBound(node, rows, 'scaled'),
  },
  'nlp-identity': {
    label: 'NLP, Identity',
    help: 'From the paper of 2001, with one scale.',
    create: (node, rows) => new NlpBound(node, rows, 'identity'),
  },
  'nlp-diagonal': {
    label: 'NLP, Diagonal',
    help: 'From the paper of 2001, with a multiple of the diagonal.',
    create: (node, rows) => new NlpBound(node, rows, 'diagonal'),
  },
  'nlp-trace': {
    label: 'NLP, Trace',
    help: 'From the paper of 2001, with the diagonal of least trace.',
    create: (node, rows) => new NlpBound(node, rows, 'trace'),
  },
  spectral: {
    label: 'Spectral',
    help: 'From eigenvalues. Too weak to prove more than about 15 sites.',
    create: (node, rows) => new SpectralBound(node, rows),
  },
} satisfies Record<string, BoundEntry<RemoteNode>>;

type RemoteBoundName = keyof typeof REMOTE_BOUNDS;
export type BoundName = keyof typeof ENTROPY_BOUNDS | RemoteBoundName;
export type BoundChoice = BoundName | 'auto';

export const ENTROPY_BOUND_NAMES = Object.keys(ENTROPY_BOUNDS) as BoundName[];
export const REMOTE_BOUND_NAMES = Object.keys(REMOTE_BOUNDS) as BoundName[];
export const BOUND_CHOICES: BoundChoice[] = ['auto', ...ENTROPY_BOUND_NAMES, ...REMOTE_BOUND_NAMES];

interface Goal {
  bound: BoundChoice;
  targets: number[];
}

export function isRemoteBound(name: BoundChoice): name is RemoteBoundName {
  return name in REMOTE_BOUNDS;
}

export function boundFitsGoal({ bound, targets }: Goal): boolean {
  return bound === 'auto' || isRemoteBound(bound) === targets.length > 0;
}

export function resolveBound({ bound, targets }: Goal): BoundName {
  return bound !== 'auto' ? bound : targets.length > 0 ? 'nlp-scaled' : 'scaled-linx';
}
