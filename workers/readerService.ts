import type { Findings } from '../src/data/content';
import { type CorrelationImage, correlationImage } from '../src/data/correlationImage';
import type { Dataset } from '../src/data/dataset';
import type { Model } from '../src/data/models/modelledSites';
import { readConstraints } from '../src/data/readFile';
import type { Report } from '../src/data/readings/estimate';
import { type Overview, overviewOf } from '../src/data/readings/overview';
import { type ReadingsSummary, summaryOf } from '../src/data/readings/readings';
import { headsConstraints } from '../src/data/rules/constraintsFile';
import type { RowSpec } from '../src/data/rules/specs';
import { type Unmatched, unmatchedLabels } from '../src/data/siteDetails';
import { loadAndBuildSurvey, matchContent } from '../src/data/survey';
import { mapOf, type SiteMap } from './siteMap';
import { type FileFault, faultOf, type Inputs, readSiteSource, readSource, type Source } from './sources';

export interface OpenedNetwork {
  dataset: Dataset;
  map: SiteMap;
  image: CorrelationImage;
  model: Model | null;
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

export type FileRole = keyof Inputs | 'rules';

const SNIFFED_BYTES = 1 << 16;
const NEWLINE = 10;

/** Of several files, only the start of a large one is read here, since it is read again with the others. */
export async function roleOf(source: Source, isOneOfSeveral: boolean): Promise<FileRole> {
  const start = new Uint8Array(await source.blob.slice(0, SNIFFED_BYTES).arrayBuffer());
  const isCut = isOneOfSeveral && source.blob.size > SNIFFED_BYTES && !start.includes(0);
  const blob = isCut ? source.blob.slice(0, start.lastIndexOf(NEWLINE)) : source.blob;
  const { columns, used } = (await readSource({ ...source, blob, id: isCut ? -source.id : source.id })).findings;
  if (isCut && used.layout === 'sites') return roleOf(source, false);
  return headsConstraints(columns) ? 'rules' : used.layout === 'sites' ? 'sites' : 'main';
}

export async function readRules({ blob }: Source): Promise<RowSpec[]> {
  return readConstraints(new Uint8Array(await blob.arrayBuffer()));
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
    return { ...assembly, network: { dataset, map: await mapOf(survey), image: correlationImage(dataset), model } };
  } catch (error) {
    return { ...assembly, fault: { ...faultOf(error, file), isMismatch: file === 'sites' } };
  }
}
