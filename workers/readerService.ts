import { correlationLayout } from '../src/data/correlationLayout';
import { type CorrelationImage, correlationImage } from '../src/data/correlationImage';
import type { Dataset } from '../src/data/dataset';
import { checkFileSize } from '../src/data/limits';
import { matchSites, type Placement } from '../src/data/placement';
import { Question, type ReadOptions } from '../src/data/question';
import { readFile } from '../src/data/readFile';
import type { SiteTable } from '../src/data/siteTable';

export interface OpenedNetwork {
  kind: 'network';
  dataset: Dataset;
  /** Where the sites stand until coordinates are given. */
  layout: Placement;
  image: CorrelationImage;
}

export type Opened = OpenedNetwork | SiteTable | ({ kind: 'question' } & Pick<Question, 'message' | 'answers'>);

export async function openFile(file: Blob, options: ReadOptions): Promise<Opened> {
  checkFileSize(file.size);
  try {
    const content = readFile(new Uint8Array(await file.arrayBuffer()), options);
    if (content.kind === 'sites') return content;
    return { kind: 'network', dataset: content, layout: correlationLayout(content), image: correlationImage(content) };
  } catch (error) {
    // Thrown across the worker's boundary, it would lose its answers.
    if (error instanceof Question) return { kind: 'question', message: error.message, answers: error.answers };
    throw error;
  }
}

export const placeSites = matchSites;
