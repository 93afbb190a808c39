import type { Dataset } from '../data/dataset';
import { readFile } from '../data/readFile';
import type { SiteTable } from '../data/siteTable';
import { counted, quotedList } from '../wording';
import { type FileOptions, fromFile, loadPlacement } from './input';
import { field, print } from './output';

export function inspect(path: string, options: FileOptions): void {
  const content = fromFile(path, (bytes) => readFile(bytes, options));
  if (content.kind === 'sites') inspectSites(content, options);
  else inspectDataset(content, options);
}

function inspectDataset(dataset: Dataset, options: FileOptions): void {
  const { kind, labels, rank, logDet } = dataset;
  const notes = [...dataset.notes, ...(loadPlacement(options.sites, dataset)?.notes ?? [])];
  print(options.json, { kind, sites: labels.length, rank, logDet, labels, notes }, [
    `${kind === 'matrix' ? 'A covariance matrix of' : 'Readings at'} ${counted(labels.length, 'site')}.`,
    field('labels', quotedList(labels)),
    field('rank', rank),
    field('log-determinant', logDet?.toFixed(6) ?? 'none (singular)'),
  ]);
}

function inspectSites({ kind, space, sites, notes }: SiteTable, options: FileOptions): void {
  const labels = sites.map(({ label }, i) => label ?? String(i + 1));
  const coordinates = sites.map(({ x, y }) => [x, y]);
  print(options.json, { kind, sites: sites.length, rank: null, logDet: null, labels, space, coordinates, notes }, [
    `${space === 'plane' ? 'Plane coordinates' : 'Longitude and latitude'} of ${counted(sites.length, 'site')}.`,
    field('labels', quotedList(labels)),
    field('first site at', coordinates[0].join(', ')),
  ]);
}
