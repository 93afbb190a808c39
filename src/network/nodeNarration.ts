// What happened at one node of the search, for someone who is learning branch and bound.
import { counted, formatError, shortList } from '../common/wording';
import { IN } from '../search/node';
import { decodeShare } from '../search/shares';
import type { Closure } from '../search/slice';
import type { BranchingName } from '../search/strategy';
import type { NodeDetail } from '../search/treeRecord';
import { measureOf, measuresError } from './goals';
import { OPTIMALITY_GAP } from './goals/contracts';
import { hasRules, type Settings } from './settings';

export interface Narration {
  title: string;
  /** In the order in which things happened. */
  steps: string[];
}

const BRANCHING_REASONS: Record<BranchingName, string> = {
  'pseudo-cost': 'deciding it is expected to tighten the bound most on both sides',
  dual: 'the bound depends most on it, or else is least sure of it',
  'most-fractional': 'its share is the nearest to one half, so the bound is least sure of it',
  'least-index': 'it is the first site that is still free',
};

/** For a bound or a design's value. */
export function nodeValueText(value: number, settings: Settings, digits: number = 4): string {
  return measuresError(settings) ? formatError(value, settings.unit, 'nearest', digits + 1) : value.toFixed(digits);
}

/** The node's numbers are values, as users are told them. `below` counts its descendants. */
export function narrationOf(
  node: NodeDetail,
  below: number,
  settings: Settings,
  titleOf: (site: number) => string,
): Narration {
  const { outcome, depth, branch, found } = node;
  const place = branch
    ? `Depth ${depth}, with ${titleOf(branch.site)} ${branch.fix === IN ? 'in' : 'out'}`
    : 'The root';
  const isEnumerated = node.closure === 'enumerated';
  const find =
    found !== null &&
    `A new best design is found, with ${nodeValueText(found.value, settings)}: ${shortList(found.sites.map(titleOf))}.`;
  const steps = [
    !isEnumerated && find,
    // Once its designs have been tried, the value to beat may be one of theirs.
    boundSentence(isEnumerated && find ? { ...node, toBeat: null } : node, settings),
    ...fixingSentences(node, settings, titleOf),
    node.closure ? closingSentence(node.closure, settings) : branchingSentence(node, settings, titleOf),
    isEnumerated && (find || `None of them beats ${rivalOf(settings)}.`),
  ];
  return {
    title: `${place}: ${isEnumerated ? 'all tried' : outcome}${below > 0 ? `, with ${counted(below, 'node')} below` : ''}.`,
    steps: steps.filter((step) => step !== false),
  };
}

function rivalOf({ designCount }: Settings): string {
  return designCount > 1 ? `the last of the ${designCount} best designs` : 'the best design';
}

function boundSentence(
  { outcome, closure, bound, toBeat, branch, shares }: NodeDetail,
  settings: Settings,
): string | false {
  if (!Number.isFinite(bound) || closure === 'empty') return false;
  const told = nodeValueText(bound, settings);
  if (outcome === 'open') return `It waits for its turn. Its parent has shown that no design here beats ${told}.`;
  const hasOwnPlane = shares.some((code) => typeof decodeShare(code) === 'number');
  const isInherited = closure === 'parent' || (closure === 'enumerated' && branch !== null && !hasOwnPlane);
  const claim = `Its bound${isInherited ? ', from its parent,' : ''} is ${told}: no design here beats that.`;
  if (toBeat === null || !Number.isFinite(toBeat)) return claim;
  const lead = measureOf(settings).sign * (bound - toBeat);
  const room = closure === null && lead > 0 ? ', so a better one may be here' : '';
  return `${claim} So far ${rivalOf(settings)} has ${nodeValueText(toBeat, settings)}${room}.`;
}

function fixingSentences(
  { shares, fixedByBound, fixedOtherwise }: NodeDetail,
  settings: Settings,
  titleOf: (site: number) => string,
): (string | false)[] {
  const listOf = (sites: number[]): string =>
    (['in', 'out'] as const)
      .flatMap((side) => {
        const titles = sites.filter((site) => decodeShare(shares[site]) === side).map(titleOf);
        return titles.length > 0 ? `${shortList(titles)} ${side}` : [];
      })
      .join(', and ');
  const cause = hasRules(settings) ? 'The rules and the earlier decisions' : 'The earlier decisions';
  return [
    fixedByBound.length > 0 &&
      `The bound fixes ${listOf(fixedByBound)}, since the other way could not beat ${rivalOf(settings)}.`,
    fixedOtherwise.length > 0 &&
      `${cause} fix ${listOf(fixedOtherwise)}, since the other way leaves no further design.`,
  ];
}

function closingSentence(closure: Closure, settings: Settings): string {
  if (closure === 'enumerated') return 'So few designs are left that they are tried directly.';
  const margin = settings.tolerance > OPTIMALITY_GAP ? ' by more than the tolerance' : '';
  const hopeless = `nothing here can beat ${rivalOf(settings)}${margin}`;
  const reason = {
    parent: hopeless,
    bound: hopeless,
    'look-ahead': `for one site, with it and without it, ${hopeless}`,
    empty: `no usable design ${hasRules(settings) ? 'keeps both the rules and' : 'keeps'} these decisions`,
    probed: `a search below it has shown that ${hopeless}`,
  }[closure];
  return `It is pruned, because ${reason}.`;
}

function branchingSentence(
  { branchedOn, shares }: NodeDetail,
  { branching }: Settings,
  titleOf: (site: number) => string,
): string | false {
  if (branchedOn === null) return false;
  const share = decodeShare(shares[branchedOn]);
  const x = typeof share === 'number' && branching !== 'least-index' ? ` (x = ${share.toFixed(2)})` : '';
  return `It branches on ${titleOf(branchedOn)}${x}, because ${BRANCHING_REASONS[branching]}.`;
}
