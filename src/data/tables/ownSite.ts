// What the titles of a file say of its one station, in rows such as "Station: Lille" or "Latitude,50.63".
import { isLatitude, isLongitude, keyOf, ROLES } from './headers';
import { bareSite, degreesIn, type Site } from './siteTable';
import type { Table } from './table';

export function ownSiteOf({ preamble = [] }: Table): Site {
  const entries = preamble.flatMap(({ filled }) => {
    const [first, ...others] = filled;
    const text = /[:=]/.test(filled.join()) ? filled.join(' ') : `${first}:${others.join(' ')}`;
    const [, key, value] = /^[#%\s]*([^:=]{1,40})[:=]\s*(\S.{0,80})$/.exec(text) ?? [];
    return key ? [{ key: keyOf(key), value }] : [];
  });
  const find = (fits: (key: string) => boolean): string | undefined => entries.find(({ key }) => fits(key))?.value;
  const name = find((key) => ROLES.name.test(key));
  const label = find((key) => ROLES.label.test(key)) ?? name ?? null;
  const [x, y] = [isLongitude, isLatitude].map((fits) => degreesIn(find(fits) ?? ''));
  const isPlaced = Math.abs(x) <= 360 && Math.abs(y) <= 90;
  return { ...bareSite(label, isPlaced ? [x, y] : undefined), name: name === label ? '' : (name ?? '') };
}
