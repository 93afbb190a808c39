// The page's work beside its search.
import type { Report } from '../src/data/readings/estimate';
import { type GapPoint, gapStudy } from '../src/network/laboratory/gapStudy';
import { type ScaleSweep, scaleSweep } from '../src/network/laboratory/scaleSweep';
import type { Network } from '../src/network/network';
import { highsFor } from '../src/network/prepare';
import type { Result } from '../src/network/result';
import { searchWithoutRules } from '../src/network/searchRun';
import type { Settings } from '../src/network/settings';
import { type Fewest, fewestSites } from '../src/network/worth/fewestSites';
import { validate, type Validation, type ValidationTask } from '../src/network/worth/heldOut';
import { type Score, scoreDesign } from '../src/network/worth/score';
import { type CurvePoint, sizeCurve } from '../src/network/worth/sizeCurve';
import { unparked } from './parkedFactor';
import type { WorkerPool } from './pool';
import { type MappedSites, mapOf } from './siteMap';
import { type FileFault, faultOf, type Inputs, readSiteSource, readSource } from './sources';

export type MappedValidation = Omit<Validation, 'survey'> & { mapped: MappedSites; heldOut: number };

const SHOW_MS = 300;

/** Of results that grow, with a look at one now and then. */
function lastOf<Part>(parts: Iterable<Part>, show: (part: Part) => unknown): Part {
  let last: Part | undefined;
  let shownAt = performance.now();
  for (last of parts) {
    if (performance.now() - shownAt < SHOW_MS) continue;
    shownAt = performance.now();
    show(last);
  }
  if (last === undefined) throw new Error('There was nothing to work out.');
  return last;
}

export class AnalysisService {
  constructor(private readonly pool: WorkerPool) {}

  async score(network: Network, sites: number[], settings: Settings): Promise<Score> {
    return scoreDesign(await unparked(network), sites, settings);
  }

  async withoutRules(network: Network, settings: Settings, secondsSpent: number): Promise<Result> {
    return searchWithoutRules(this.pool, await unparked(network), settings, secondsSpent).finally(() =>
      this.pool.close(),
    );
  }

  async fewest(network: Network, settings: Settings, maxError: number): Promise<Fewest> {
    return fewestSites(this.pool, await unparked(network), settings, maxError).finally(() => this.pool.close());
  }

  async curve(
    network: Network,
    settings: Settings,
    largest: number,
    show: (points: CurvePoint[]) => unknown,
  ): Promise<CurvePoint[]> {
    return lastOf(sizeCurve(await unparked(network), settings, largest, await highsFor(settings)), show);
  }

  async gaps(
    network: Network,
    settings: Settings,
    bounds: string[],
    show: (points: GapPoint[]) => unknown,
  ): Promise<GapPoint[]> {
    return lastOf(gapStudy(await unparked(network), settings, bounds, await highsFor(settings)), show);
  }

  async sweep(network: Network, settings: Settings, show: (sweep: ScaleSweep) => unknown): Promise<ScaleSweep> {
    return lastOf(scaleSweep(await unparked(network), settings, await highsFor(settings)), show);
  }

  async validate(
    inputs: Inputs,
    task: Omit<ValidationTask, 'content' | 'sites' | 'recipe'>,
    report: Report,
  ): Promise<MappedValidation | FileFault> {
    report('Reading the file');
    const [main, sites] = [await readSource(inputs.main), inputs.sites && (await readSiteSource(inputs.sites))];
    if (main.fault) return main.fault;
    try {
      const files = { content: main.content, sites: sites?.content ?? null, recipe: inputs.main.options };
      const { survey, ...result } = await validate({ ...task, ...files, keepsFrames: true }, this.pool, report);
      const mapped = { dataset: { labels: survey.dataset.labels }, map: await mapOf(survey) };
      return { ...result, mapped, heldOut: task.heldOut };
    } catch (error) {
      return faultOf(error, 'main');
    } finally {
      this.pool.close();
    }
  }
}
