// The result of a search for programs, from the page and the command line alike.
import type { Dataset } from '../../data/dataset';
import type { SiteDetails } from '../../data/siteDetails';
import { asTold } from '../../network/goals/aim';
import { type Alternatives, siteCounts } from '../../network/alternatives';
import type { Result } from '../../network/result';
import type { Settings } from '../../network/settings';
import { targetVariances } from '../../network/targets';
import { costOfRules, ruleUses } from '../../network/rules/report';

export interface Answer {
  dataset: Dataset;
  details: SiteDetails | null;
  settings: Settings;
  result: Result;
  /** The best design without the rules, if it is known. */
  free: Result | null;
}

export function networkJson({
  dataset,
  details,
  settings,
  result,
  free,
}: Answer): { notes: string[] } & Record<string, unknown> {
  const { status, design, nodes, seconds, choice, alternatives } = result;
  const { sites, explained } = design;
  const { labels } = dataset;
  const hasPlaces = details && details.space !== 'correlation';
  return {
    status,
    value: asTold(design.value, settings),
    bound: asTold(result.bound, settings),
    gap: result.bound - design.value,
    selected: sites.map((site) => labels[site]),
    ...{ explained, nodes, seconds },
    coordinates: hasPlaces ? sites.map((site) => [details.x[site], details.y[site]]) : undefined,
    choice: choice ?? undefined,
    ...(alternatives && alternativesJson(labels, settings, alternatives)),
    ...(settings.targets.length > 0 && {
      mutualInformation: design.value / 2,
      targets: targetVariances(dataset, settings.targets, design).map((each) => ({ ...each, site: labels[each.site] })),
    }),
    ...(settings.rules.length > 0 && {
      rules: ruleUses(settings.rules, design, free?.design ?? null),
      free: free && {
        status: free.status,
        value: asTold(free.design.value, settings),
        cost: costOfRules(design, free.design),
      },
    }),
    notes: [...dataset.notes, ...(details?.notes ?? []), ...result.notes],
  };
}

function alternativesJson(labels: string[], settings: Settings, { designs, bound }: Alternatives): object {
  return {
    designs: designs.map(({ sites, value }) => ({
      value: asTold(value, settings),
      selected: sites.map((site) => labels[site]),
    })),
    othersBound: asTold(bound, settings),
    frequency: siteCounts(designs).map(({ site, count }) => ({
      site: labels[site],
      count,
      share: count / designs.length,
    })),
  };
}
