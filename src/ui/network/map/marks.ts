import { percent } from '../../../common/wording';
import type { Settings } from '../../../network/settings';
import { decodeShare } from '../../../search/shares';
import type { Snapshot } from '../../../state/network/search';
import type { MarkKind } from '../../charts/Marker';

export interface Mark {
  kind: MarkKind;
  /** From 0 to 1. */
  amount: number;
  text: string;
}

export const DESIGN_KEYS: Partial<Record<MarkKind, string>> = {
  chosen: 'Chosen',
  required: 'Required',
  forbidden: 'Forbidden',
  target: 'Target',
  other: 'Other site: the larger, the less is known of it',
};

export const plain = (kind: MarkKind, text: string): Mark => ({ kind, amount: 0, text });

/** Rules show as they stand now, even over a design that was found before they changed. */
export function designMarks(siteCount: number, design: Snapshot['design'] | undefined, settings?: Settings): Mark[] {
  const [chosen, required, forbidden, targets] = [
    design?.sites,
    settings?.required,
    settings?.forbidden,
    settings?.targets,
  ].map((sites) => new Set(sites));
  return Array.from({ length: siteCount }, (_, site) => {
    if (targets.has(site))
      return plain('target', design && !chosen.has(site) ? `target, ${leftText(design, site)}` : 'target');
    if (forbidden.has(site))
      return plain('forbidden', design && !chosen.has(site) ? `forbidden, ${leftText(design, site)}` : 'forbidden');
    if (required.has(site)) return plain('required', 'required');
    if (chosen.has(site)) return plain('chosen', 'chosen');
    return design
      ? { kind: 'other', amount: design.varianceLeft[site], text: leftText(design, site) }
      : plain('undecided', 'undecided');
  });
}

function leftText(design: Snapshot['design'], site: number): string {
  return `${percent(design.varianceLeft[site])} of its variance left`;
}

export function nodeMarks(shares: Uint8Array): Mark[] {
  return Array.from(shares, (code) => {
    const share = decodeShare(code);
    if (share === 'in') return plain('required', 'fixed in');
    if (share === 'out') return plain('forbidden', 'fixed out');
    return share === 'free'
      ? plain('undecided', 'free')
      : { kind: 'share', amount: share, text: `free, x = ${share.toFixed(2)}` };
  });
}

export function frequencyMarks(siteCount: number, counts: { site: number; count: number }[], total: number): Mark[] {
  const marks = Array.from({ length: siteCount }, () => plain('undecided', 'in none of the designs'));
  for (const { site, count } of counts)
    marks[site] = {
      kind: count === total ? 'chosen' : 'share',
      amount: count / total,
      text: `in ${count} of ${total} designs`,
    };
  return marks;
}
