import { percent } from '../../../common/wording';
import { MAX_SITES } from '../../../data/limits';
import type { Point } from '../../../data/options';
import { pointOf, toSheet } from '../../../data/sheetFrame';
import type { Settings } from '../../../network/settings';
import { decodeShare } from '../../../search/shares';
import type { Snapshot } from '../../../state/network/search';
import type { MappedSites } from '../../../state/network/study';
import type { MarkKind } from '../../charts/Marker';
import type { MapKey } from './MapLegend';

export interface Mark {
  kind: MarkKind;
  /** From 0 to 1. */
  amount: number;
  text: string;
}

/** A short text beside a site's marker. */
export interface Tag {
  site: number;
  text: string;
}

/** Up to so many sites have room for their labels, and for larger markers. */
export const FEW_SITES = 12;
const MAX_TAG_LETTERS = 16;

/** Each numbered site has its place in that list. */
export function tagsOf(labels: string[], numbered: number[]): Tag[] {
  if (labels.length > FEW_SITES) return numbered.map((site, k) => ({ site, text: String(k + 1) }));
  const short = (label: string): string =>
    label.length > MAX_TAG_LETTERS ? `${label.slice(0, MAX_TAG_LETTERS - 1)}…` : label;
  return [...new Set([...numbered, ...labels.keys()])].map((site, k) => ({
    site,
    text: k < numbered.length ? `${k + 1}: ${short(labels[site])}` : short(labels[site]),
  }));
}

/** The sites that have a marker, with their points on the sheet. */
export type Places = Map<number, Point>;

/** More markers on a raster would hide it, and take long to draw. */
const MAX_MARKERS = 600;

/** On a raster, most sites have only a colour. */
export function placesOf({ map }: MappedSites, marks: Mark[]): Places {
  const places: Places = new Map();
  const addAll = (isWanted: (kind: MarkKind) => boolean): void => {
    const sites: number[] = [];
    marks.forEach(({ kind }, site) => isWanted(kind) && sites.push(site));
    for (const site of map.raster && sites.length > MAX_MARKERS ? [] : sites) {
      const point = pointOf(map, site);
      if (point) places.set(site, point);
    }
  };
  if (!map.raster) addAll(() => true);
  else {
    addAll((kind) => kind === 'chosen' || kind === 'required');
    addAll((kind) => kind === 'forbidden' || kind === 'target');
  }
  return places;
}

export function stationPoints({ dataset, map }: MappedSites): Point[] {
  return toSheet(map.frame, dataset.extension?.stations.map(({ x, y }) => [x, y]) ?? []);
}

/** Those that a name should not cover. Candidates and their stations fill the whole region. */
export function markedPoints(network: MappedSites, marks: Mark[]): Point[] {
  return network.dataset.extension ? [] : [...placesOf(network, marks).values()];
}

export const plain = (kind: MarkKind, text: string): Mark => ({ kind, amount: 0, text });

/** For `designMarks`. */
export const PLAIN_KEYS: MapKey[] = [
  { kind: 'chosen', text: 'Chosen' },
  { kind: 'other', amount: 0.3, text: 'Other site: the larger, the less is known of it' },
];

/** Rules show as they stand now, even over a design that was found before they changed. */
export function designMarks(siteCount: number, design: Snapshot['design'] | undefined, settings?: Settings): Mark[] {
  const [chosen, required, forbidden, targets] = [
    design?.sites,
    settings?.required,
    settings?.forbidden,
    settings?.targets,
  ].map((sites) => new Set(sites));
  // A field has too many cells for a mark of its own at each, so they share those of a few hundred amounts.
  const shared = siteCount > MAX_SITES ? Array.from({ length: 401 }, (_, k) => otherMark(k / 400)) : null;
  const undecided = plain('undecided', 'undecided');
  const markOf = (site: number): Mark => {
    if (targets.has(site))
      return plain('target', design && !chosen.has(site) ? `target, ${leftText(design, site)}` : 'target');
    if (forbidden.has(site))
      return plain('forbidden', design && !chosen.has(site) ? `forbidden, ${leftText(design, site)}` : 'forbidden');
    if (required.has(site)) return plain('required', 'required');
    if (chosen.has(site)) return plain('chosen', 'chosen');
    return design ? otherMark(design.varianceLeft[site]) : undecided;
  };
  if (!shared) return Array.from({ length: siteCount }, (_, site) => markOf(site));
  const marks = new Array<Mark>(siteCount).fill(undecided);
  design?.varianceLeft.forEach((share, site) => (marks[site] = shared[Math.round(400 * Math.min(1, share))]));
  for (const site of [...chosen, ...required, ...forbidden, ...targets]) marks[site] = markOf(site);
  return marks;
}

function otherMark(share: number): Mark {
  return { kind: 'other', amount: share, text: `${percent(share)} of its variance left` };
}

function leftText(design: Snapshot['design'], site: number): string {
  return otherMark(design.varianceLeft[site]).text;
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
