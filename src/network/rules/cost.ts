// Which rules bind, and what they cost against the best design without them.
import { amountOf, keepsRule, type Sense } from '../../common/rules';
import { formatCount, rounded } from '../../common/wording';
import type { Design } from '../../search/node';
import { comparisonOf, differenceText, measureOf, shortfallOf } from '../goals';
import type { Result } from '../result';
import type { Settings } from '../settings';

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

export interface RulesCost {
  uses: RuleUse[];
  /** Null until the search without the rules has ended. `cost` is a difference of values. */
  free: { status: Result['status']; value: number; cost: number } | null;
  sentence: string | null;
}

/** `free` is the result of `searchWithoutRules`. */
export function costOfRules(design: Design, free: Result | null, settings: Settings): RulesCost {
  if (!free) return { uses: ruleUses(settings, design, null), free, sentence: null };
  const measure = measureOf(settings);
  const shortfall = shortfallOf(design.value, free.design.value, measure);
  const cost = measure.isNegligible(shortfall, design.value) ? 0 : shortfall;
  return {
    uses: ruleUses(settings, design, cost > 0 ? free.design : null),
    free: { status: free.status, value: free.design.value, cost },
    sentence: costSentence(cost, free, settings),
  };
}

/** `better` is the best design without the rules, if it is any better. */
function ruleUses({ rules }: Settings, design: Design, better: Design | null): RuleUse[] {
  return rules.flatMap((rule) => {
    if (rule.kind === 'faulty') return [];
    const { name, limit } = rule;
    const used = amountOf(rule, design.sites);
    // Where all sites weigh the same, every design has the same sum.
    const isConstant = rule.kind === 'linear' && rule.weights.every((weight) => weight === rule.weights[0]);
    const isTight = !isConstant && Math.abs(used - limit) <= 1e-9 * Math.abs(limit);
    const binds = better !== null && (isTight || !keepsRule(rule, better.sites));
    return { name, sense: rule.kind === 'linear' ? rule.sense : '>=', limit, used, binds };
  });
}

/** With the unit of a distance. */
export function formatUse({ name, used }: RuleUse, { rules }: Settings): string {
  if (!Number.isFinite(used)) return '–';
  const amount = Math.abs(used) < 100 ? rounded(used, 4) : formatCount(Number(used.toFixed(2)));
  const rule = rules.find((each) => each.name === name);
  return rule?.kind === 'spacing' ? `${amount} ${rule.isGlobe ? 'km' : 'units'}` : amount;
}

function costSentence(cost: number, free: Result, settings: Settings): string {
  const { rules, required, forbidden } = settings;
  const subject = rules.length > 0 ? 'these rules' : 'required and forbidden sites';
  const kept = rules.length > 0 && required.length + forbidden.length > 0 ? ' (required and forbidden sites stay)' : '';
  const reference = `the best design ${free.status === 'optimal' ? '' : 'found '}without ${subject}${kept}`;
  if (cost === 0) return `The rules cost nothing against ${reference}.`;
  const [amount, loss] = [differenceText(cost, measureOf(settings)), comparisonOf(settings)?.loss(cost, free.design)];
  return `The rules cost ${loss ? `${loss} (${amount})` : amount}, against ${reference}.`;
}
