// Which of the listed sites measure already, and which are only candidates.
import { InputError } from '../../common/inputError';
import { quoted } from '../../common/wording';
import type { ExtensionOptions } from '../options';
import type { Readings } from '../readings/readings';
import { recordsOf, type StationRecord } from '../readings/records';
import { roleOfStatus } from '../status';
import type { Site } from '../tables/siteTable';

/** A site that measures, or has done so. */
export interface Station {
  label: string;
  name: string;
  x: number;
  y: number;
  isExisting: boolean;
  /** Whether it would count as existing, had the user said nothing. */
  reports: boolean;
  record?: StationRecord;
}

export type LabelledSite = Site & { label: string };

const PROPOSED = /^(candidate|optional|free|new|proposed|planned)$/i;
const IN_SERVICE = /^(existing|active|open|operating|current)$/i;
const OUT_OF_SERVICE = /^(closed|inactive|retired|discontinued|decommissioned|offline|removed|ended|former|defunct)$/i;

/** Whether it says if a site is there. */
export function isKnownStatus(status: string): boolean {
  return (
    roleOfStatus(status) !== undefined || [PROPOSED, IN_SERVICE, OUT_OF_SERVICE].some((words) => words.test(status))
  );
}

const isInService = ({ status }: Site): boolean => roleOfStatus(status) === 'required' || IN_SERVICE.test(status);

/** `measured` have data, and `others` are only listed. Sites without coordinates are left out. */
export function sortSites(
  measured: LabelledSite[],
  others: LabelledSite[],
  readings: Readings | null,
  { keep = [], drop = [] }: ExtensionOptions,
): { stations: Station[]; candidates: LabelledSite[] } {
  const isPlaced = ({ x, y }: Site): boolean => !Number.isNaN(x + y);
  const unplaced = [...measured, ...others].find((site) => keep.includes(site.label) && !isPlaced(site));
  if (unplaced) throw new InputError(`The site ${quoted(unplaced.label)} has no coordinates, so it cannot be kept.`);
  // In a list that marks some sites as being there, the unmarked ones are not.
  const isBlankProposed = measured.length === 0 && others.some(isInService);
  const isCandidate = ({ status }: Site): boolean => PROPOSED.test(status) || (status === '' && isBlankProposed);
  const records =
    readings &&
    recordsOf(
      readings,
      measured.map(({ label }) => label),
    );
  const stationOf = (site: LabelledSite, seemsToReport: boolean): Station => {
    const { label, name, x, y, status } = site;
    const isOut = roleOfStatus(status) === 'forbidden' || OUT_OF_SERVICE.test(status) || PROPOSED.test(status);
    const reports = roleOfStatus(status) === 'required' || (seemsToReport && !isOut);
    return { label, name, x, y, reports, isExisting: keep.includes(label) || (reports && !drop.includes(label)) };
  };
  const stations = [
    ...measured.map((site, k) => ({
      ...stationOf(site, !records || records[k]?.isSilent === false),
      record: records?.[k] ?? undefined,
    })),
    ...others
      .filter((site) => !isCandidate(site))
      .map((site) => stationOf(site, measured.length === 0 || isInService(site))),
  ];
  return {
    stations: stations.filter(({ x, y }) => !Number.isNaN(x + y)),
    candidates: others.filter((site) => isCandidate(site) && isPlaced(site)).map((site) => ({ ...site, status: '' })),
  };
}
