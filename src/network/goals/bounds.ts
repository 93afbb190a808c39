// The page, the command line and the validity tests all take their lists of bounds from here.
import type { SideRow } from '../../optimize/sideRows';
import type { Bound } from '../../search/contracts';
import { type Aim, isVariant } from './aim';
import {
  AUGMENTED_TRAITS,
  COMPLEMENTARY_TRAITS,
  type Contender,
  FACTORIZATION_TRAITS,
  SCALED_LINX_TRAITS,
  type Traits,
} from './entropy/bounds/contenders';
import { EigenvalueBound } from './entropy/bounds/eigenvalue';
import { AugmentedBound } from './entropy/bounds/factorization/augmented';
import { FactorizationBound } from './entropy/bounds/factorization/factorization';
import { ChosenSide, LeftOutSide } from './entropy/bounds/factorization/sides';
import { LinxBound } from './entropy/bounds/linx';
import { ScaledLinxBound } from './entropy/bounds/scaledLinx';
import type { Subproblem } from './determinant/subproblem';
import { NlpBound } from './information/bounds/nlp';
import { SpectralBound } from './information/bounds/spectral';
import type { RemoteNode } from './information/node';
import { ChainBound } from './leastEntropy/chainBound';
import { VariantEigenvalueBound } from './determinant/interlacingBound';

interface BoundEntry<Node> {
  label: string;
  help: string;
  create: (node: Node, rows: SideRow[]) => Bound;
  /** For those among which `auto` chooses. */
  traits?: Traits;
}

export const ENTROPY_BOUNDS = {
  'scaled-linx': {
    label: 'Scaled linx',
    help: 'Linx with a scale for each site. Strong when a third of the sites or more are chosen.',
    create: (node, rows) => new ScaledLinxBound(node, rows),
    traits: SCALED_LINX_TRAITS,
  },
  factorization: {
    label: 'Factorization',
    help: 'Strong when few sites are chosen, and for singular matrices and thousands of sites.',
    create: (node, rows) => new FactorizationBound(node, rows, new ChosenSide(node)),
    traits: FACTORIZATION_TRAITS,
  },
  'complementary-factorization': {
    label: 'Complementary factorization',
    help: 'The same on the inverse. For when few sites are left out.',
    create: (node, rows) => new FactorizationBound(node, rows, new LeftOutSide(node)),
    traits: COMPLEMENTARY_TRAITS,
  },
  'augmented-factorization': {
    label: 'Augmented factorization',
    help: 'Sets apart the noise of each site. Strong where much of the variance is local.',
    create: (node, rows) => new AugmentedBound(node, rows),
    traits: AUGMENTED_TRAITS,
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

/** For the least entropy, or any size. The first that fits is the strongest. */
const VARIANT_BOUNDS = {
  'scaled-linx': {
    ...ENTROPY_BOUNDS['scaled-linx'],
    help: 'Linx with a scale for each site.',
    fits: ({ minimize }) => !minimize,
  },
  chain: {
    label: 'Chain',
    help: 'Mixes the entropies of the sites in many orders. Nearly exact.',
    create: (node) => new ChainBound(node),
    fits: ({ minimize, anySize }) => minimize && anySize,
  },
  eigenvalue: { ...ENTROPY_BOUNDS.eigenvalue, create: (node) => new VariantEigenvalueBound(node), fits: () => true },
} satisfies Record<string, BoundEntry<Subproblem> & { fits: (aim: Aim) => boolean }>;

type RemoteBoundName = keyof typeof REMOTE_BOUNDS;
export type BoundName = keyof typeof ENTROPY_BOUNDS | keyof typeof VARIANT_BOUNDS | RemoteBoundName;
export type BoundChoice = BoundName | 'auto';

const ALL_BOUNDS = { ...ENTROPY_BOUNDS, chain: VARIANT_BOUNDS.chain, ...REMOTE_BOUNDS };
export const ENTROPY_BOUND_NAMES = Object.keys(ENTROPY_BOUNDS) as BoundName[];
export const REMOTE_BOUND_NAMES = Object.keys(REMOTE_BOUNDS) as BoundName[];
export const BOUND_CHOICES = ['auto', ...Object.keys(ALL_BOUNDS)] as BoundChoice[];

type Goal = Aim & { bound: BoundChoice };

export function isRemoteBound(name: BoundChoice): name is RemoteBoundName {
  return name in REMOTE_BOUNDS;
}

export function boundEntry(name: BoundName): Pick<BoundEntry<never>, 'label' | 'help'> {
  return ALL_BOUNDS[name];
}

/** Those without targets that can serve this aim. */
export function entropyBoundsFor(aim: Aim): Partial<Record<BoundName, BoundEntry<Subproblem>>> {
  if (!isVariant(aim)) return ENTROPY_BOUNDS;
  return Object.fromEntries(Object.entries(VARIANT_BOUNDS).filter(([, { fits }]) => fits(aim)));
}

export function boundsFor(aim: Aim): Partial<Record<BoundName, Pick<BoundEntry<never>, 'label' | 'help'>>> {
  return aim.targets.length > 0 ? REMOTE_BOUNDS : entropyBoundsFor(aim);
}

export function boundNamesFor(aim: Aim): BoundName[] {
  return Object.keys(boundsFor(aim)) as BoundName[];
}

export function boundFitsGoal(goal: Goal): boolean {
  return goal.bound === 'auto' || goal.bound in boundsFor(goal);
}

export function contendersFor(node: Subproblem, rows: SideRow[]): Contender[] {
  return Object.entries<BoundEntry<Subproblem>>(ENTROPY_BOUNDS).flatMap(([name, { traits, create }]) =>
    traits ? { ...traits, name, create: () => create(node, rows) } : [],
  );
}

/** For the other aims one bound is the strongest throughout, so `auto` has nothing to measure. */
export function resolveBound(goal: Goal): BoundChoice {
  return goal.bound === 'auto' && (goal.targets.length > 0 || isVariant(goal)) ? boundNamesFor(goal)[0] : goal.bound;
}
