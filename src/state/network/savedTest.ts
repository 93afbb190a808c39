// The test on later readings, as a study keeps it: without its map.
import type { Settings } from '../../network/settings';
import type { SavedTest } from '../../study/schema/network';
import type { LoadedNetwork } from './study';
import { holdoutOf, type MappedValidation, validation, validationKey } from './worth';

/** Null unless it was made for these settings. */
export function currentTest(settings: Settings): MappedValidation | null {
  const { key, result } = validation.use.getState();
  return result && 'best' in result && key === validationKey(settings, holdoutOf(result)) ? result : null;
}

export function saveTest({ mapped, ...figures }: Omit<MappedValidation, 'frames'>): SavedTest {
  return { ...figures, labels: mapped.dataset.labels };
}

/** It borrows the network's map, on which a station that only the test has used has no place. */
export function restoreTest(
  { labels, ...figures }: SavedTest,
  { dataset, map }: LoadedNetwork,
  settings: Settings,
): void {
  const siteOf = new Map(dataset.labels.map((label, site) => [label, site]));
  const along = <T>(values: T[], none: T): T[] => labels.map((label) => values[siteOf.get(label) ?? -1] ?? none);
  const own = {
    ...map,
    ...{ points: along(map.points, null), x: along(map.x, NaN), y: along(map.y, NaN), costs: along(map.costs, NaN) },
    ...{ names: along(map.names, ''), groups: along(map.groups, ''), statuses: along(map.statuses, '') },
  };
  const result = { ...figures, mapped: { dataset: { labels }, map: own } };
  validation.use.setState({ key: validationKey(settings, holdoutOf(figures)), result });
}
