// What a design is worth, for the page.
import type { Report } from '../src/data/readings/estimate';
import { highsFor } from '../src/problems/entropy/prepare';
import type { Settings } from '../src/problems/entropy/settings';
import type { Network } from '../src/problems/entropy/validate';
import { type Score, scoreDesign } from '../src/problems/entropy/worth/score';
import { type CurvePoint, sizeCurve } from '../src/problems/entropy/worth/sizeCurve';
import type { WorkerPool } from './pool';
import { type Result, runSearch } from './searchRun';
import { type Atlas, mapOf } from './siteMap';
import { type Fault, faultOf, type Inputs, readSiteSource, readSource } from './sources';
import { validate, type Validation, type ValidationTask } from './validation';

export type MappedValidation = Omit<Validation, 'survey'> & { atlas: Atlas };

const SHOW_MS = 300;

export class AnalystService {
  constructor(private readonly pool: WorkerPool) {}

  score(network: Network, sites: number[], settings: Settings): Score {
    return scoreDesign(network, sites, settings);
  }

  async search(network: Network, settings: Settings): Promise<Result> {
    return runSearch(this.pool, network, settings).finally(() => this.pool.close());
  }

  async curve(
    network: Network,
    settings: Settings,
    largest: number,
    show: (points: CurvePoint[]) => unknown,
  ): Promise<CurvePoint[]> {
    let [last, shownAt] = [[] as CurvePoint[], performance.now()];
    for (last of sizeCurve(network, settings, largest, await highsFor(settings))) {
      if (performance.now() - shownAt < SHOW_MS) continue;
      shownAt = performance.now();
      show(last);
    }
    return last;
  }

  async validate(
    inputs: Inputs,
    task: Omit<ValidationTask, 'content' | 'sites' | 'recipe'>,
    report: Report,
  ): Promise<MappedValidation | Fault> {
    report('Reading the file');
    const [main, sites] = [await readSource(inputs.main), inputs.sites && (await readSiteSource(inputs.sites))];
    if (main.fault) return main.fault;
    try {
      const files = { content: main.content, sites: sites?.content ?? null, recipe: inputs.main.options };
      const { survey, ...result } = await validate({ ...task, ...files }, this.pool, report);
      return { ...result, atlas: { dataset: { labels: survey.dataset.labels }, map: await mapOf(survey) } };
    } catch (error) {
      return faultOf(error, 'main');
    } finally {
      this.pool.close();
    }
  }
}
