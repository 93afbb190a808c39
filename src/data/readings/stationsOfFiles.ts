// The station of a file that holds one, and does not name it in a column.
import { keyOf } from '../tables/headers';
import { type RawReadings, UNNAMED } from '../tables/rawReadings';
import type { SiteTable } from '../tables/siteTable';

export interface NamedReadings {
  name: string;
  readings: RawReadings;
}

/** A year, a month or a day, or a span of them. */
const PERIOD = /[-_ .]?(?<!\d)(19|20)\d\d([-_]?[01]\d([-_]?[0-3]\d)?)?(?!\d)/g;

/** Where each file has one column under the same header, or no label at all, the file says which station it is. */
export function withStationsNamed(files: NamedReadings[]): NamedReadings[] {
  const headers = new Set(
    files.map(({ readings: { labels, isWide } }) => (isWide && labels.length === 1 ? keyOf(labels[0]) : null)),
  );
  const isOneHeader = headers.size === 1 && !headers.has(null);
  const titled = files.map(({ readings }) => readings.ownSite?.label ?? null);
  const areTitlesOwn = !titled.includes(null) && new Set(titled).size > 1;
  const stems = stationsInNames(files);
  return files.map(({ name, readings }, k) => {
    if (!isOneHeader && readings.labels[0] !== UNNAMED) return { name, readings };
    const label = (areTitlesOwn && titled[k]) || stems[k];
    const { ownSite } = readings;
    const isPlaced = ownSite !== undefined && !Number.isNaN(ownSite.x + ownSite.y);
    const sites: SiteTable | null =
      readings.sites ?? (isPlaced ? { kind: 'sites', space: 'geographic', sites: [ownSite], notes: [] } : null);
    const note = `The stations go by the ${areTitlesOwn ? 'titles' : 'names'} of their files.`;
    return {
      name,
      readings: { ...readings, labels: [label], hasLabels: true, sites, notes: [...readings.notes, note] },
    };
  });
}

/** The names of the files, or else of their folders. Files whose names differ in a period and whose times do too are one station's. */
function stationsInNames(files: NamedReadings[]): string[] {
  const stems = files.map(({ name }) => stemOf(name));
  const folders = files.map(({ name }) => name.split(/[\\/]/).at(-2) ?? '');
  const withoutPeriods = stems.map((stem) => stem.replace(PERIOD, '').replace(/^[-_ .]+/, ''));
  const fits = (labels: string[]): boolean => {
    const seen = new Map<string, Set<string>>();
    const areNew = files.every(({ readings: { times } }, k) => {
      const earlier = seen.get(labels[k]) ?? new Set();
      const shared = times.filter((time) => earlier.has(time)).length;
      for (const time of times) earlier.add(time);
      seen.set(labels[k], earlier);
      return 2 * shared <= times.length;
    });
    return areNew && !seen.has('') && seen.size > 1;
  };
  return [withoutPeriods, folders].find(fits) ?? stems;
}

/** The name of a file, without its folders and endings. */
function stemOf(name: string): string {
  return name.replace(/^.*[\\/]/, '').replace(/(\.[a-z]\w{0,6})?(\.gz)?$/i, '');
}
