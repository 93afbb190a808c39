import { isShapefile, readBoundary } from '../src/data/boundaries/boundaryFile';
import type { Findings } from '../src/data/content';
import { type CorrelationImage, correlationImage } from '../src/data/correlationImage';
import { type Dataset, isDense } from '../src/data/dataset';
import { candidatesOf } from '../src/data/extension/candidatesFile';
import type { Model } from '../src/data/models/modelledSites';
import type { Boundary, Candidate } from '../src/data/options';
import { readConstraints, readSites } from '../src/data/readFile';
import type { Report } from '../src/data/readings/estimate';
import { type Overview, overviewOf } from '../src/data/readings/overview';
import { type ReadingsSummary, summaryOf } from '../src/data/readings/readings';
import { type Thumbnails, thumbnailsOf } from '../src/data/readings/thumbnails';
import { headsConstraints } from '../src/data/rules/constraintsFile';
import type { RowSpec } from '../src/data/rules/specs';
import { type Unmatched, unmatchedLabels } from '../src/data/siteDetails';
import { loadAndBuildSurvey, matchContent } from '../src/data/survey';
import { packedMap } from './packedMap';
import { parked } from './parkedFactor';
import { mapOf, type SiteMap } from './siteMap';
import { type FileFault, faultOf, type Inputs, readSiteSource, readSource, type Source } from './sources';

export interface OpenedNetwork {
  dataset: Dataset;
  map: SiteMap;
  /** Null where the sites are too many, or only candidates. */
  image: CorrelationImage | null;
  model: Model | null;
  /** Of the sites, and then of an extension's stations. A `Blob` crosses to the page without a copy. */
  thumbnails: Thumbnails<Blob> | null;
}

/** What the files came to, as far as they could be read. There is either a network or a fault. */
export interface Assembly {
  findings: { main: Findings; sites: Findings | null };
  readings: ReadingsSummary | null;
  overview: Overview | null;
  unmatched: Unmatched | null;
  network: OpenedNetwork | null;
  fault: FileFault | null;
}

export type FileRole = keyof Inputs | 'rules' | 'boundary' | 'candidates';

const SNIFFED_BYTES = 1 << 16;
const NEWLINE = 10;
const MAX_PROBED_BYTES = 5e6;

/** Of several files, only the start of a large one is read here, since it is read again with the others. */
export async function roleOf(source: Source, isOneOfSeveral: boolean): Promise<FileRole> {
  const start = new Uint8Array(await source.blob.slice(0, SNIFFED_BYTES).arrayBuffer());
  if (await seemsBoundary(source, start)) return 'boundary';
  // A large field takes seconds to read, and no table of sites or rules is this large.
  if (source.blob.size > MAX_PROBED_BYTES && start.includes(0)) return 'main';
  const isCut = isOneOfSeveral && source.blob.size > SNIFFED_BYTES && !start.includes(0);
  const blob = isCut ? source.blob.slice(0, start.lastIndexOf(NEWLINE)) : source.blob;
  const { columns, used } = (await readSource({ ...source, blob, id: isCut ? -source.id : source.id })).findings;
  if (isCut && used.layout === 'sites') return roleOf(source, false);
  return headsConstraints(columns) ? 'rules' : used.layout === 'sites' ? 'sites' : 'main';
}

const bytesOf = async ({ blob }: Source): Promise<Uint8Array> => new Uint8Array(await blob.arrayBuffer());

/** Polygons may be sites too, which only their labels can tell. */
async function seemsBoundary(source: Source, start: Uint8Array): Promise<boolean> {
  const text = new TextDecoder().decode(start);
  if (/^\s*\{/.test(text)) return /"(Multi)?(Polygon|LineString)"/.test(text) && !text.includes('"Point"');
  try {
    return isShapefile(text.startsWith('PK') ? await bytesOf(source) : start);
  } catch {
    return false;
  }
}

export async function readRules(source: Source): Promise<RowSpec[]> {
  return readConstraints(await bytesOf(source));
}

export async function boundaryIn(source: Source): Promise<Boundary> {
  return readBoundary(await bytesOf(source), source.name);
}

export async function candidatesIn(source: Source): Promise<Candidate[]> {
  return candidatesOf(await readSites([{ name: null, bytes: await bytesOf(source) }]));
}

/** Whether the table has coordinates for some of the data's sites, or for all of them by label. */
export async function coverOf(main: Source, sites: Source): Promise<'none' | 'some' | 'all'> {
  const [{ content }, { content: table }] = [await readSource(main), await readSiteSource(sites)];
  if (!content || content.kind === 'sites' || !table) return 'none';
  try {
    const { withoutCoordinates, isInOrder } = matchContent(content, table);
    const needsThem = content.kind === 'matrix' ? content.labels !== null : content.sites === null;
    return needsThem && !isInOrder && withoutCoordinates.length === 0 ? 'all' : 'some';
  } catch {
    return 'none';
  }
}

export async function assemble(inputs: Inputs, report: Report): Promise<Assembly> {
  report('Reading the file');
  const [main, sites] = [await readSource(inputs.main), inputs.sites && (await readSiteSource(inputs.sites))];
  const { content } = main;
  const assembly: Assembly = {
    findings: { main: main.findings, sites: sites?.findings ?? null },
    readings: content?.kind === 'observations' ? summaryOf(content) : null,
    overview: content?.kind === 'observations' ? overviewOf(content) : null,
    unmatched: null,
    network: null,
    fault: main.fault ?? sites?.fault ?? null,
  };
  if (!content || assembly.fault) return assembly;

  let file: FileFault['file'] = 'sites';
  try {
    const table = sites?.content ?? null;
    if (table && content.kind !== 'sites') assembly.unmatched = unmatchedLabels(matchContent(content, table));
    file = 'main';
    const survey = await loadAndBuildSurvey(content, table, inputs.main.options, report);
    const { dataset, model } = survey;
    const image = isDense(dataset) && !dataset.extension ? correlationImage(dataset) : null;
    const labels = dataset.labels.concat(dataset.extension?.stations.map(({ label }) => label) ?? []);
    const thinned = content.kind === 'observations' ? thumbnailsOf(content, labels) : null;
    const thumbnails = thinned && { ...thinned, values: new Blob([thinned.values]) };
    const map = packedMap(await mapOf(survey));
    return { ...assembly, network: { dataset: parked(dataset), map, image, model, thumbnails } };
  } catch (error) {
    return { ...assembly, fault: { ...faultOf(error, file), isMismatch: file === 'sites' } };
  }
}
