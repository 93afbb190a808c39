// Rules as the user states them: by group, region and label, so that they outlive a change in the list of sites.
import { distanceBetween, isTooNear, type Rule, type Sense, withExemptions } from '../../common/rules';
import { formatCount, quoted, quotedList } from '../../common/wording';
import type { Station } from '../extension/stations';
import { unitOf } from '../models/distance';
import { parseRegion, sitesInRegion } from '../models/region';
import type { Point } from '../options';
import type { SiteDetails } from '../siteDetails';
import { sitesInGroup } from './groups';

export interface Quota {
  kind: 'quota';
  /** Of a group, or else just the region's. */
  name: string;
  region?: Point[];
  sense: Sense;
  limit: number;
}

export interface RowSpec {
  kind: 'row';
  name: string;
  sense: Sense;
  limit: number;
  weights: [label: string, weight: number][];
}

export type RuleSpec =
  | { kind: 'budget'; limit: number; /** For sites that have none. */ defaultCost?: number }
  | { kind: 'spacing'; limit: number }
  | Quota
  | RowSpec;

export const SENSE_WORDS: Record<Sense, string> = { '>=': 'at least', '<=': 'at most', '=': 'exactly' };

export const QUOTA_FORM = 'Write a group or a region, then >=, <= or =, and a whole number, all in quotes.';

/** Null unless the text has that form. */
export function parseQuota(text: string): Quota | null {
  const [, name, sense, limit] = /^\s*(.+?)\s*(<=|>=|=)\s*(\d+)\s*$/.exec(text) ?? [];
  if (!name) return null;
  return { kind: 'quota', name, region: parseRegion(name) ?? undefined, sense: sense as Sense, limit: Number(limit) };
}

function nameOfRule(spec: RuleSpec, space: SiteDetails['space']): string {
  if (spec.kind === 'row') return spec.name;
  const limit = Number.isNaN(spec.limit)
    ? '…'
    : Math.abs(spec.limit) >= 1e4
      ? formatCount(spec.limit)
      : String(spec.limit);
  if (spec.kind === 'budget') return `budget of ${limit}`;
  if (spec.kind === 'spacing') return `at least ${limit}${unitOf(space)} apart`;
  return `${SENSE_WORDS[spec.sense]} ${limit} in ${spec.name}`;
}

export function resolveRule(spec: RuleSpec, labels: string[], details: SiteDetails, required: number[] = []): Rule {
  const { space, x, y, z, costs } = details;
  const name = nameOfRule(spec, space);
  const { limit } = spec;
  const faulty = (fault: string): Rule => ({ kind: 'faulty', name, message: `The rule ${quoted(name)} ${fault}.` });
  const needsPlaces = spec.kind === 'spacing' || (spec.kind === 'quota' && spec.region);
  if (needsPlaces && space === 'correlation') return faulty('needs the coordinates of the sites');

  switch (spec.kind) {
    case 'budget':
      return {
        kind: 'linear',
        name,
        sense: '<=',
        limit,
        weights: costs.map((cost) => (Number.isNaN(cost) ? (spec.defaultCost ?? NaN) : cost)),
      };
    case 'spacing':
      return withExemptions(
        { kind: 'spacing', name, limit, isGlobe: space === 'geographic', x, y, ...(z && { z }) },
        required,
      );
    case 'quota': {
      if (!(Number.isInteger(limit) && limit >= 0)) return faulty('needs a whole number of sites');
      const members = spec.region ? sitesInRegion(details, spec.region) : sitesInGroup(details, spec.name);
      if (typeof members === 'string') return faulty(members);
      const inside = new Set(members);
      const weights = labels.map((_, site) =>
        spec.region && Number.isNaN(x[site] + y[site]) ? NaN : Number(inside.has(site)),
      );
      return { kind: 'linear', name, sense: spec.sense, limit, weights, needs: 'coordinates' };
    }
    case 'row': {
      const [known, weights] = [new Set(labels), new Map(spec.weights)];
      const unknown = spec.weights
        .filter(([label, weight]) => weight !== 0 && !known.has(label))
        .map(([label]) => label);
      if (unknown.length > 0) return faulty(`weighs ${quotedList(unknown)}, but no site in use has that label`);
      return {
        kind: 'linear',
        name,
        sense: spec.sense,
        limit,
        weights: labels.map((label) => weights.get(label) ?? 0),
      };
    }
  }
}

/** New sites keep a spacing from the existing ones too. Empty for another rule, or if no candidate is too near. */
export function spacingFromExisting(rule: Rule, stations: Station[]): Rule[] {
  if (rule.kind !== 'spacing') return [];
  const [existing, n] = [stations.filter(({ isExisting }) => isExisting), rule.x.length];
  const places = {
    isGlobe: rule.isGlobe,
    x: [...rule.x, ...existing.map(({ x }) => x)],
    y: [...rule.y, ...existing.map(({ y }) => y)],
  };
  const weights = rule.x.map((_, site) =>
    Number(existing.some((_, k) => isTooNear(rule, distanceBetween(places, site, n + k)))),
  );
  const name = `none nearer than ${rule.limit}${rule.isGlobe ? ' km' : ''} to an existing site`;
  return weights.includes(1) && rule.limit > 0 ? [{ kind: 'linear', name, sense: '<=', limit: 0, weights }] : [];
}
