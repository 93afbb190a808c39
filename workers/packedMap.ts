// Between workers and the page, each entry of a plain array becomes an object of its own. For a field that would stall the page.
import type { SiteMap } from './siteMap';

const AXES = ['x', 'y', 'costs'] as const;
const TEXTS = ['names', 'groups', 'statuses'] as const;

type Packed = SiteMap & { packed?: Float64Array[] };

export function packedMap(map: SiteMap): SiteMap {
  if (!map.raster) return map;
  const packed: Packed = { ...map, packed: AXES.map((key) => Float64Array.from(map[key])) };
  for (const key of [...AXES, ...TEXTS.filter((each) => !map[each].some(Boolean))]) packed[key] = [];
  return packed;
}

export function unpackedMap({ packed, ...map }: Packed): SiteMap {
  if (!packed) return map;
  AXES.forEach((key, k) => {
    const numbers = new Array<number>(packed[k].length).fill(NaN);
    for (let site = 0; site < numbers.length; site++) numbers[site] = packed[k][site];
    map[key] = numbers;
  });
  for (const key of TEXTS) if (map[key].length === 0) map[key] = new Array<string>(map.x.length).fill('');
  return map;
}
