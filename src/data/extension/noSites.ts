// A region can get its first sites. The network is then a table of sites without rows.
import type { Point, Space } from '../options';
import type { SiteTable } from '../tables/siteTable';

const HEADERS: Record<Space, string> = { geographic: 'site,lon,lat', plane: 'site,x,y' };

export function emptySiteTable(space: Space): string {
  return `${HEADERS[space]}\n`;
}

export function likelySpace(corners: Point[]): Space {
  return corners.every(([x, y]) => Math.abs(x) <= 360 && Math.abs(y) <= 90) ? 'geographic' : 'plane';
}

/** Null unless the file is just a header that names coordinates. */
export function tableWithoutSites(bytes: Uint8Array, space?: Space): SiteTable | null {
  const text = bytes.length < 200 ? new TextDecoder().decode(bytes).trim() : '';
  const names = new Set(text.includes('\n') ? [] : text.toLowerCase().split(/[\s,;"]+/));
  const has = (...some: string[]): boolean => some.some((name) => names.has(name));
  const own =
    has('lon', 'long', 'longitude') && has('lat', 'latitude') ? 'geographic' : has('x') && has('y') ? 'plane' : null;
  if (!own) return null;
  const notes = (space ?? own) === 'geographic' ? ['The region is taken to be in degrees.'] : [];
  return { kind: 'sites', space: space ?? own, sites: [], notes };
}
