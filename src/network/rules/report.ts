// Which rules bind, and what they cost.
import { amountOf, keepsRule, type Rule, type Sense } from '../../common/rules';
import type { Design } from '../../search/node';
import { formatCount, rounded } from '../../common/wording';
import { isVariant } from '../goals/aim';
import { inNats, percentLost, type Settings } from '../settings';
import { OPTIMALITY_GAP } from '../goals/determinant/tolerances';

export interface RuleUse {
  name: string;
  sense: Sense;
  limit: number;
  /** The design's sum, or its least distance. */
  used: number;
  /** The best design without the rules breaks it, or else it has no slack and the rules have a cost. */
  binds: boolean;
}

/** Required and forbidden sites say what there is to choose from, so they stay unless they are the only rules. */
export function withoutRules(settings: Settings): Settings {
  const free = settings.rules.length > 0 ? { rules: [] } : { required: [], forbidden: [] };
  return { ...settings, ...free, designCount: 1 };
}

export function costOfRules(design: Design, free: Design): number {
  return free.value - design.value > OPTIMALITY_GAP ? free.value - design.value : 0;
}

export function ruleUses(rules: Rule[], design: Design, free: Design | null): RuleUse[] {
  const hasCost = free !== null && costOfRules(design, free) > 0;
  return rules.flatMap((rule) => {
    if (rule.kind === 'faulty') return [];
    const { name, limit } = rule;
    const used = amountOf(rule, design.sites);
    // Where all sites weigh the same, every design has the same sum.
    const isConstant = rule.kind === 'linear' && rule.weights.every((weight) => weight === rule.weights[0]);
    const isTight = !isConstant && Math.abs(used - limit) <= 1e-9 * Math.abs(limit);
    const binds = hasCost && (isTight || !keepsRule(rule, free.sites));
    return { name, sense: rule.kind === 'linear' ? rule.sense : '>=', limit, used, binds };
  });
}

export function formatUse(used: number): string {
  if (!Number.isFinite(used)) return '–';
  return Math.abs(used) < 100 ? rounded(used, 4) : formatCount(Number(used.toFixed(2)));
}

export function costSentence(design: Design, free: Design, isProved: boolean, settings: Settings): string {
  const { rules, targets, required, forbidden } = settings;
  const cost = costOfRules(design, free);
  const subject = rules.length > 0 ? 'these rules' : 'required and forbidden sites';
  const kept = rules.length > 0 && required.length + forbidden.length > 0 ? ' (required and forbidden sites stay)' : '';
  const neighbour = `the best design ${isProved ? '' : 'found '}without ${subject}${kept}`;
  if (cost === 0) return `The rules cost nothing against ${neighbour}.`;
  if (isVariant(settings)) return `The rules cost ${rounded(inNats(cost), 2)} nats, against ${neighbour}.`;
  const of = targets.length > 0 ? 'information about the targets' : 'variation captured per sensor';
  const loss = `${rounded(percentLost(cost, free, settings), 2)}% of the ${of}`;
  return `The rules cost ${loss} (${rounded(inNats(cost), 2)} nats), against ${neighbour}.`;
}
