// Names a few rules that cannot all be kept.
import { InputError } from '../../common/inputError';
import type { Rule } from '../../common/rules';
import { counted, quoted, shortList } from '../../common/wording';
import { type Fix, type Fixes, FREE, IN, OUT, type Size } from '../../search/node';
import { compileRules } from './compile';
import { findDesign, type Highs } from './feasibility';

/** No design keeps the rules. That is an answer, and no fault of the input's form. */
export class Infeasible extends InputError {
  override readonly name = 'Infeasible';

  constructor(
    readonly conflict: string[],
    size: Size,
  ) {
    const rules = conflict.length === 1 ? 'this rule' : 'these rules together';
    super(`No choice of ${size === 'any' ? 'sites' : counted(size, 'site')} keeps ${rules}: ${shortList(conflict)}.`);
  }
}

type Part = { rule: Rule } | { site: number; fix: Fix };

/** After this long, the rules that have not been cleared stay in the list. */
const TIMEOUT_SECONDS = 10;

/** `base` fixes out what is no rule's doing, such as targets. Without any one of the named rules, the others can be kept. */
export function explainConflict(
  highs: Highs,
  rules: Rule[],
  fixes: Fixes,
  base: Fixes,
  size: Size,
  labels: string[],
): Infeasible {
  const deadline = performance.now() + 1000 * TIMEOUT_SECONDS;
  const conflicts = (parts: Part[]): boolean => {
    const seconds = (deadline - performance.now()) / 1000;
    if (seconds <= 0) return false;
    const own = base.slice();
    for (const part of parts) if ('site' in part) own[part.site] = part.fix;
    const kept = parts.flatMap((part) => ('rule' in part ? part.rule : []));
    return findDesign(highs, compileRules(kept, own), own, size, seconds / 2) === 'none';
  };

  const ruled = [...fixes.keys()].filter((site) => fixes[site] !== FREE && base[site] === FREE);
  let parts: Part[] = [...ruled.map((site) => ({ site, fix: fixes[site] as Fix })), ...rules.map((rule) => ({ rule }))];
  // Whole runs go first, since hundreds of sites may be required.
  for (let run = 2 ** Math.floor(Math.log2(parts.length)); run >= 1; run /= 2) {
    for (let start = 0; start < parts.length;) {
      const fewer = parts.toSpliced(start, run);
      if (conflicts(fewer)) parts = fewer;
      else start += run;
    }
  }

  const sitesFixed = (fix: Fix, verb: string): string[] => {
    const named = parts.flatMap((part) => ('site' in part && part.fix === fix ? quoted(labels[part.site]) : []));
    return named.length > 0 ? [`${verb} ${shortList(named)}`] : [];
  };
  const names = parts.flatMap((part) => ('rule' in part ? part.rule.name : []));
  return new Infeasible([...names, ...sitesFixed(IN, 'require'), ...sitesFixed(OUT, 'forbid')], size);
}
