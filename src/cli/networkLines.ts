// The result of a search, for people.
import type { Survey } from '../data/survey';
import { asTold } from '../network/goals/aim';
import { choiceSentence } from '../network/autoChoice';
import { type Alternatives, alternativesSentence, changesFrom, siteCounts } from '../network/alternatives';
import { headline } from '../network/headline';
import { targetVariances } from '../network/targets';
import { costSentence, ruleUses } from '../network/rules/report';
import type { Answer } from '../study/exports/networkJson';
import { formatCount, percent, rounded } from '../common/wording';
import { columns, field } from './output';

export function networkLines(answer: Answer & Pick<Survey, 'model'>): string[] {
  const { settings, result } = answer;
  return [
    ...designLines(answer),
    ...(result.alternatives ? alternativesLines(answer, result.alternatives) : []),
    ...(settings.targets.length > 0 ? targetsLines(answer) : []),
    ...(settings.rules.length > 0 ? rulesLines(answer) : []),
  ];
}

function designLines({ dataset, details, model, settings, result }: Answer & Pick<Survey, 'model'>): string[] {
  const { status, design, nodes, seconds, choice } = result;
  const { sites, explained } = design;
  const gap = result.bound - design.value;
  // A site of a grid is known only by its place.
  const detailOf = (site: number): string =>
    details?.names[site] ||
    (model && details ? [details.x, details.y].map((axis) => rounded(axis[site], 7)).join(', ') : '');
  const hasTargets = settings.targets.length > 0;
  return [
    headline({ status, settings, siteCount: dataset.labels.length, size: sites.length, gap, seconds }),
    ...sites.map((site) => `  ${dataset.labels[site]}  ${detailOf(site)}`.trimEnd()),
    '',
    field('status', status),
    field(hasTargets ? 'value' : 'log-determinant', asTold(design.value, settings).toFixed(6)),
    field('bound', asTold(result.bound, settings).toFixed(6)),
    field('explains', `${percent(explained)} of the variance at the ${hasTargets ? 'targets' : 'other sites'}`),
    field('nodes', formatCount(nodes)),
    ...(choice ? [field('method', choiceSentence(choice))] : []),
  ];
}

function alternativesLines({ dataset: { labels }, settings }: Answer, alternatives: Alternatives): string[] {
  const { designs } = alternatives;
  const listOf = (sites: number[]): string => sites.map((site) => labels[site]).join(', ');
  const rows = designs.map((design, k) => {
    const { dropped, added } = changesFrom(designs[0], design);
    return [String(k + 1), asTold(design.value, settings).toFixed(6), listOf(dropped), listOf(added)];
  });
  return [
    '',
    alternativesSentence(alternatives, settings),
    ...columns([['rank', 'value', 'without', 'with'], ...rows]),
    '',
    ...columns([['site', 'designs'], ...siteCounts(designs).map(({ site, count }) => [labels[site], String(count)])]),
  ];
}

function targetsLines({ dataset, settings, result: { design } }: Answer): string[] {
  const rows = targetVariances(dataset, settings.targets, design).map(({ site, before, after }) => [
    dataset.labels[site],
    rounded(before, 4),
    rounded(after, 4),
  ]);
  return [
    field('information', `${(design.value / 2).toFixed(6)} nats, which is half the value`),
    '',
    ...columns([['target', 'variance before', 'after'], ...rows]),
  ];
}

function rulesLines({ settings, result: { design }, free }: Answer): string[] {
  const rows = ruleUses(settings.rules, design, free?.design ?? null).map(({ name, used, binds }) => [
    name,
    rounded(used, Math.abs(used) < 1e4 ? 6 : 12),
    binds ? 'binds' : '',
  ]);
  return [
    '',
    ...columns([['rule', 'used', ''], ...rows]),
    ...(free ? [costSentence(design, free.design, free.status === 'optimal', settings)] : []),
  ];
}
