import { type Basemap, drawBasemap } from '../src/data/basemap';
import { type CorrelationImage, correlationImage } from '../src/data/correlationImage';
import { correlationLayout } from '../src/data/correlationLayout';
import type { Dataset } from '../src/data/dataset';
import { checkFileSize } from '../src/data/limits';
import { matchSites, type Placement } from '../src/data/placement';
import { Question, type ReadOptions } from '../src/data/question';
import { readFile, readSites } from '../src/data/readFile';
import type { SiteTable } from '../src/data/siteTable';

export type SiteMap = Placement & Basemap;

export interface OpenedNetwork {
  kind: 'network';
  dataset: Dataset;
  /** By correlation, until coordinates are given. */
  map: SiteMap;
  image: CorrelationImage;
}

export type Opened = OpenedNetwork | SiteTable | ({ kind: 'question' } & Pick<Question, 'message' | 'answers'>);

export interface OpenOptions extends ReadOptions {
  /** The user says that the file holds coordinates. */
  asSites?: boolean;
}

export async function openFile(file: Blob, options: OpenOptions): Promise<Opened> {
  checkFileSize(file.size);
  const bytes = new Uint8Array(await file.arrayBuffer());
  try {
    const content = options.asSites ? readSites(bytes) : readFile(bytes, options);
    if (content.kind === 'sites') return content;
    return {
      kind: 'network',
      dataset: content,
      map: await mapOf(correlationLayout(content)),
      image: correlationImage(content),
    };
  } catch (error) {
    // Thrown across the worker's boundary, it would lose its answers.
    if (error instanceof Question) return { kind: 'question', message: error.message, answers: error.answers };
    throw error;
  }
}

export function placeSites(dataset: Pick<Dataset, 'labels' | 'hasLabels'>, table: SiteTable): Promise<SiteMap> {
  return mapOf(matchSites(dataset, table));
}

async function mapOf(placement: Placement): Promise<SiteMap> {
  return { ...placement, ...(await drawBasemap(placement)) };
}
