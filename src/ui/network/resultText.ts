import { counted, formatCount, formatError, formatValue, percent } from '../../common/wording';
import type { Dataset } from '../../data/dataset';
import { isWarning } from '../../data/warnings';
import { dot } from '../../linalg/vectors';
import { removedSentence } from '../../network/extension';
import { comparisonOf, measureOf, measuresError, usesOutages } from '../../network/goals';
import { covarianceOf } from '../../network/network';
import { outlookSentence } from '../../network/outlook';
import type { Settings } from '../../network/settings';
import { siteErrors } from '../../network/siteErrors';
import type { Snapshot } from '../../state/network/search';

/** Beyond this many, the sum is not done at a glance. */
const FEW_REQUIRED = 4;
/** With fewer of the sites chosen, the error at the others is within about 1% of that at all. */
const NOTABLE_SHARE = 0.02;

/** What a result means to someone who does not know nats. */
export function meaningOf(
  { design, gap, verdict, error, outlook }: Snapshot,
  dataset: Dataset,
  settings: Settings,
  canGoOn: boolean = false,
): string {
  const {
    required: { length: required },
    targets,
  } = settings;
  const chosen = new Set(design.sites);
  const others = dataset.labels.length - chosen.size - constantCount(dataset, chosen);
  const ofRegion =
    dataset.extension &&
    error !== null &&
    targets.length === 0 &&
    removedSentence(dataset.extension, error, settings.unit);
  const subject =
    required > FEW_REQUIRED
      ? `It adds ${formatCount(chosen.size - required)} to the ${formatCount(required)} required sites, and`
      : 'This choice';
  const where =
    targets.length > 0
      ? `the ${targets.length === 1 ? 'target' : 'targets, on average'}`
      : measuresError(settings)
        ? 'all sites'
        : others === 1
          ? 'the other site'
          : `the other ${formatCount(others)} sites, on average`;
  // That error counts the chosen sites too, so it must not seem to be of the others.
  const ofError = targets.length > 0 ? ', with an expected error of' : '. The error over all sites is';
  const hasBound = !measuresError(settings) || gap < design.value;
  const comparison = hasBound && !measureOf(settings).isNegligible(gap, design.value) && comparisonOf(settings);
  return [
    ofRegion && !measuresError(settings) && `The error over the region falls to ${formatError(error, settings.unit)}.`,
    ofRegion,
    !ofRegion &&
      chosen.size > 0 &&
      others > 0 &&
      `${subject} explains ${percent(design.explained)} of the variance at ${where}${error === null || measuresError(settings) ? '' : `${ofError} ${formatError(error, settings.unit)}`}.`,
    comparison && `Another could ${comparison.headroom(gap, design)}.`,
    !ofRegion && othersSentence(design, dataset, settings),
    verdict?.hasGivenUp
      ? `A proof would take long, and seldom finds a better design${canGoOn ? '; Go on tries for one' : ''}.`
      : outlook && outlookSentence(outlook),
    ...(verdict?.notes ?? []),
    ...dataset.notes.filter(isWarning),
  ]
    .filter(Boolean)
    .join(' ');
}

/** The error of all sites counts the chosen ones, which have little or none. */
function othersSentence(design: Snapshot['design'], dataset: Dataset, settings: Settings): string | false {
  const [count, chosen] = [dataset.labels.length, new Set(design.sites)];
  const isOfAllAlike = settings.targets.length === 0 && settings.goalOptions.weights === undefined;
  if (!measuresError(settings) || !isOfAllAlike || chosen.size < NOTABLE_SHARE * count || chosen.size === count)
    return false;
  const others = siteErrors(dataset, design).filter((_, site) => !chosen.has(site));
  const error = formatError(Math.sqrt(dot(others, others) / others.length), settings.unit);
  const condition = usesOutages(settings) && dataset.outages?.length ? ', while all chosen ones report' : '';
  return `At the ${counted(others.length, 'site')} left out, the error is ${error}${condition}.`;
}

export function figuresOf({ design, bound, nodes, verdict }: Snapshot, settings: Settings): string {
  const proof = verdict?.status === 'optimal' ? 'gap ≤ 0.000001' : `bound ${formatValue(bound)}`;
  return `${measureOf(settings).title} ${formatValue(design.value)} · ${proof} · ${counted(nodes, 'node').replace(' ', '\u00a0')}`;
}

function constantCount(dataset: Dataset, chosen: Set<number>): number {
  const variances = dataset.isRegular ? [] : covarianceOf(dataset).diagonal();
  let count = 0;
  for (let site = 0; site < variances.length; site++) if (variances[site] === 0 && !chosen.has(site)) count++;
  return count;
}
