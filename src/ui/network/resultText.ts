import type { Dataset } from '../../data/dataset';
import { asTold, isVariant } from '../../network/goals/aim';
import type { Settings } from '../../network/settings';
import { OPTIMALITY_GAP } from '../../network/goals/determinant/tolerances';
import type { Snapshot } from '../../state/network/search';
import { counted, formatCount, formatGap, percent } from '../../common/wording';

/** Beyond this many, the sum is not done at a glance. */
const FEW_REQUIRED = 4;

/** What a result means to someone who does not know nats. */
export function meaningOf(
  { design, bound, verdict }: Snapshot,
  { labels, covariance }: Dataset,
  settings: Settings,
): string {
  const {
    required: { length: required },
    targets,
  } = settings;
  const chosen = new Set(design.sites);
  const others = labels.filter((_, site) => !chosen.has(site) && covariance[site * (labels.length + 1)] > 0);
  const subject =
    required > FEW_REQUIRED
      ? `It adds ${formatCount(chosen.size - required)} to the ${formatCount(required)} required sites, and`
      : 'This choice';
  const where =
    targets.length > 0
      ? `the ${targets.length === 1 ? 'target' : 'targets, on average'}`
      : others.length === 1
        ? 'the other site'
        : `the other ${formatCount(others.length)} sites, on average`;
  // The value is twice the sum of the logarithms of each sensor's standard deviation given those before it.
  const headroom = formatGap(100 * Math.expm1((bound - design.value) / (2 * chosen.size)));
  const rival =
    targets.length > 0
      ? `tell at most ${formatGap((100 * (bound - design.value)) / Math.max(design.value, 1e-12))}% more about them`
      : `capture at most ${headroom}% more variation per sensor`;
  return [
    chosen.size > 0 &&
      others.length > 0 &&
      `${subject} explains ${percent(design.explained)} of the variance at ${where}.`,
    bound - design.value > OPTIMALITY_GAP && !isVariant(settings) && `Another could ${rival}.`,
    ...(verdict?.notes ?? []),
  ]
    .filter(Boolean)
    .join(' ');
}

export function figuresOf({ design, bound, nodes, verdict }: Snapshot, settings: Settings): string {
  const proof = verdict?.status === 'optimal' ? 'gap ≤ 0.000001' : `bound ${asTold(bound, settings).toFixed(6)}`;
  return `${settings.targets.length > 0 ? 'Score (twice the information)' : 'Log-determinant'} ${asTold(design.value, settings).toFixed(6)} · ${proof} · ${counted(nodes, 'node').replace(' ', '\u00a0')}`;
}
