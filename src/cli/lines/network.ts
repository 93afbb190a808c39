// The result of a search, for people.
import { digitsToTell, formatCount, formatError, formatValue, percent, rounded } from '../../common/wording';
import { modelName } from '../../data/models/kernels';
import type { Survey } from '../../data/survey';
import { alternativesSentence, changesFrom, siteCounts } from '../../network/alternatives';
import { choiceSentence } from '../../network/autoChoice';
import { gainSentence, gainsError } from '../../network/errorText';
import { additionsOf, removedSentence } from '../../network/extension';
import { measureOf, measuresError } from '../../network/goals';
import { headline } from '../../network/headline';
import { outlookSentence } from '../../network/outlook';
import type { Alternatives } from '../../network/result';
import { costOfRules } from '../../network/rules/cost';
import { estimatedSites, targetVariances } from '../../network/targets';
import type { SolvedNetwork } from '../../study/exports/networkJson';
import { columns, field } from './layout';

type Solved = SolvedNetwork & Pick<Survey, 'model'>;

export function networkLines(solved: Solved): string[] {
  const { settings, result } = solved;
  return [
    ...designLines(solved),
    ...extensionLines(solved),
    ...(result.alternatives ? alternativesLines(solved, result.alternatives) : []),
    ...(settings.targets.length > 0 ? targetsLines(solved) : []),
    ...(settings.rules.length > 0 ? rulesLines(solved) : []),
  ];
}

function designLines({ dataset, details, model, settings, result }: Solved): string[] {
  const { status, design, nodes, choice, error, lessError = null, outlook } = result;
  const { sites, explained } = design;
  // A site of a grid is known only by its place.
  const detailOf = (site: number): string =>
    details?.names[site] ||
    (model && details ? [details.x, details.y].map((axis) => rounded(axis[site], 7)).join(', ') : '');
  const { name, derived } = measureOf(settings);
  return [
    headline(result, status, settings, dataset.labels),
    ...sites.map((site) => `  ${dataset.labels[site]}  ${detailOf(site)}`.trimEnd()),
    '',
    field('status', status),
    field(measuresError(settings) ? 'error' : name, formatValue(design.value)),
    field('bound', formatValue(result.bound)),
    ...(error === null || measuresError(settings) ? [] : [field('expected error', formatError(error, settings.unit))]),
    field('explains', `${percent(explained)} of the variance at the ${estimatedSites(settings)}`),
    field('nodes', formatCount(nodes)),
    ...(choice ? [field('method', choiceSentence(choice, settings))] : []),
    ...(derived ? [field(derived.label, derived.line(design.value))] : []),
    ...(outlook ? [field('proof', outlookSentence(outlook))] : []),
    ...(gainsError(error, lessError)
      ? ['', `${gainSentence(error ?? 0, lessError, settings.unit)} Pass --goal error for them.`]
      : []),
  ];
}

function extensionLines({ dataset, settings, result: { design } }: Solved): string[] {
  const [{ extension, labels }, additions] = [dataset, additionsOf(dataset, design.sites)];
  if (!extension || !additions) return [];
  const after = additions.steps.at(-1)?.error ?? extension.before;
  const told = (error: number): string =>
    formatError(error, settings.unit, 'nearest', digitsToTell(extension.before, after));
  const steps = additions.steps.map(({ site, error }) => [`+ ${labels[site]}`, told(error)]);
  const models = extension.checks.map(({ kernel, claimed, actual, isUsed }) => [
    `${modelName(kernel)}${isUsed ? ' (used)' : ''}`,
    ...[actual, claimed].map((error) => formatError(error, '')),
  ]);
  return [
    '',
    ...columns([['with', 'error over the region'], ['no new site', told(extension.before)], ...steps]),
    removedSentence(extension, after, settings.unit),
    ...(models.length > 0 ? ['', ...columns([['model', 'at stations left out', 'as it claims'], ...models])] : []),
  ];
}

function alternativesLines({ dataset: { labels }, settings }: Solved, alternatives: Alternatives): string[] {
  const { designs } = alternatives;
  const listOf = (sites: number[]): string => sites.map((site) => labels[site]).join(', ');
  const rows = designs.map((design, k) => {
    const { dropped, added } = changesFrom(designs[0], design);
    return [String(k + 1), formatValue(design.value), listOf(dropped), listOf(added)];
  });
  return [
    '',
    alternativesSentence(alternatives, settings),
    ...columns([['rank', 'value', 'without', 'with'], ...rows]),
    '',
    ...columns([['site', 'designs'], ...siteCounts(designs).map(({ site, count }) => [labels[site], String(count)])]),
  ];
}

function targetsLines({ dataset, settings, result: { design } }: Solved): string[] {
  const rows = targetVariances(dataset, settings.targets, design).map(({ site, before, after }) => [
    dataset.labels[site],
    rounded(before, 4),
    rounded(after, 4),
  ]);
  return ['', ...columns([['target', 'variance before', 'after'], ...rows])];
}

function rulesLines({ settings, result: { design }, free }: Solved): string[] {
  const { uses, sentence } = costOfRules(design, free, settings);
  const rows = uses.map(({ name, used, binds }) => [
    name,
    rounded(used, Math.abs(used) < 1e4 ? 6 : 12),
    binds ? 'binds' : '',
  ]);
  return ['', ...columns([['rule', 'used', ''], ...rows]), ...(sentence ? [sentence] : [])];
}
