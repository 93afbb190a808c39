// The page's files, as the workers read them.
import { messageOf } from '../src/common/inputError';
import { isLoadFailure } from '../src/common/loadFailure';
import { type Content, type Findings, noFindings } from '../src/data/content';
import { type DataChoice, DecisionNeeded } from '../src/data/decision';
import { forReading } from '../src/data/options';
import { readFiles, readStoredFiles } from '../src/data/readFile';
import type { SiteTable } from '../src/data/tables/siteTable';
import { bytesOfGroup, type FileGroup } from '../src/study/fileGroup';

export interface Source extends FileGroup {
  /** Tells files apart across a worker's boundary. */
  id: number;
  /** Whether it comes from a saved study. */
  isStored?: boolean;
}

/** All that a network is made from. The options of `main` include the recipe. */
export interface Inputs {
  main: Source;
  sites: Source | null;
}

/** As plain data, since an error that crosses from a worker loses its answers. */
export interface FileFault {
  file: keyof Inputs;
  message: string;
  choices: DataChoice[];
  /** Each file is sound, but they do not fit each other. */
  isMismatch?: boolean;
}

export type Reading<T> = { findings: Findings } & ({ content: T; fault: null } | { content: null; fault: FileFault });

const lastReadings = new Map<number, { key: string; findings: Findings; content: Promise<Content> }>();

/** Throws an error that is none of the file's doing. */
export function faultOf(error: unknown, file: FileFault['file']): FileFault {
  if (isLoadFailure(error)) throw error;
  return { file, message: messageOf(error), choices: error instanceof DecisionNeeded ? error.choices : [] };
}

/** A file is parsed again only if the options for reading it have changed. */
export async function readSource(source: Source, file: FileFault['file'] = 'main'): Promise<Reading<Content>> {
  const { id, options, isStored } = source;
  const own = forReading(options);
  const key = JSON.stringify(own);
  let last = lastReadings.get(id);
  if (last?.key !== key) {
    const findings = noFindings();
    const content = bytesOfGroup(source).then((files) =>
      (isStored ? readStoredFiles : readFiles)(files, own, findings),
    );
    lastReadings.set(id, (last = { key, findings, content }));
  }
  try {
    return { findings: last.findings, content: await last.content, fault: null };
  } catch (error) {
    return { findings: last.findings, content: null, fault: faultOf(error, file) };
  }
}

export function readSiteSource(source: Source): Promise<Reading<SiteTable>> {
  return readSource({ ...source, options: { ...source.options, layout: 'sites' } }, 'sites') as Promise<
    Reading<SiteTable>
  >;
}
