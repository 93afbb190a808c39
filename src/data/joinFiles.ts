// Several files as one network.
import { InputError } from '../common/inputError';
import { printable, quotedList } from '../common/wording';
import type { Content, Findings, MatrixContent, RawContent } from './content';
import type { ReadOptions } from './options';
import { collate } from './readings/collate';
import { joinReadings } from './readings/joinReadings';
import type { NamedReadings } from './readings/stationsOfFiles';
import { joinSiteTables, withSiteTable } from './tables/joinSites';
import { UNNAMED } from './tables/rawReadings';
import type { SiteTable } from './tables/siteTable';

export interface Part {
  name: string;
  content: RawContent;
  findings: Findings;
}

export function joinFiles(parts: Part[], options: ReadOptions): Content {
  const tables = parts.flatMap(({ name, content }) => (content.kind === 'sites' ? { name, table: content } : []));
  const readings = parts.flatMap(({ name, content }): NamedReadings[] =>
    content.kind === 'raw' ? [{ name, readings: content }] : [],
  );
  const matrices = parts.filter(({ content }) => content.kind === 'matrix');
  const sites = tables.length > 0 ? joinSiteTables(tables) : null;
  if (matrices.length > 0 && matrices.length + readings.length > 1) {
    const others = [...matrices.slice(1), ...readings].map(({ name }) => name);
    throw new InputError(
      `${printable(matrices[0].name)} holds a covariance matrix, which cannot be joined with ${quotedList(others)}, so give one of them.`,
    );
  }
  if (matrices.length > 0) return { ...(matrices[0].content as MatrixContent), sites };
  if (readings.length === 0) return sites as SiteTable;

  const joined = readings.length > 1 ? joinReadings(readings) : readings[0].readings;
  if (joined.labels[0] === UNNAMED) joined.labels[0] = joined.ownSite?.label ?? '1';
  return collate({ ...joined, sites: sites ? withSiteTable(joined.sites, sites) : joined.sites }, options);
}
