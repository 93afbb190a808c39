// The flags that state rules.
import { InvalidArgumentError } from 'commander';
import { parseRegion } from '../data/models/region';
import { type SiteDetails, siteDetailsOf } from '../data/siteDetails';
import { readConstraints } from '../data/readFile';
import { type Quota, resolveRule, type RuleSpec } from '../data/rules/specs';
import type { Survey } from '../data/survey';
import { bareSite } from '../data/tables/siteTable';
import type { Rule, Sense } from '../common/rules';
import { withErrorSource, bytesOf } from './input';

export interface RuleOptions {
  budget?: number;
  defaultCost?: number;
  quota?: Quota[];
  minDistance?: number;
  constraints?: string[];
}

export function quota(text: string, earlier: Quota[] = []): Quota[] {
  const [, name, sense, limit] = /^\s*(.+?)\s*(<=|>=|=)\s*(\d+)\s*$/.exec(text) ?? [];
  if (!name)
    throw new InvalidArgumentError('Write a group or a region, then >=, <= or =, and a whole number, all in quotes.');
  return [
    ...earlier,
    { kind: 'quota', name, region: parseRegion(name) ?? undefined, sense: sense as Sense, limit: Number(limit) },
  ];
}

export async function specsFrom(options: RuleOptions): Promise<RuleSpec[]> {
  const { budget, defaultCost, minDistance } = options;
  const specs: RuleSpec[] = [...(options.quota ?? [])];
  if (budget !== undefined) specs.unshift({ kind: 'budget', limit: budget, defaultCost });
  if (minDistance !== undefined) specs.push({ kind: 'spacing', limit: minDistance });
  for (const path of options.constraints ?? [])
    specs.push(...(await withErrorSource(path, () => readConstraints(bytesOf(path)))));
  return specs;
}

/** Without a table of sites, nothing is known of any. */
export function sitesOf({ dataset: { labels }, details }: Survey): SiteDetails {
  return (
    details ??
    siteDetailsOf(
      'correlation',
      labels.map((label) => bareSite(label)),
    )
  );
}

export async function rulesFrom(options: RuleOptions, survey: Survey): Promise<Rule[]> {
  return (await specsFrom(options)).map((spec) => resolveRule(spec, survey.dataset.labels, sitesOf(survey)));
}
