import type { Bound, Plane, Round } from '../../../search/contracts';
import type { ErrorNode } from './node';
import { Spectrum } from './spectrum';

/** For each site, the share of the time at which it reports. A little more is still true, and keeps shares above 0. */
export function availabilityOf({ model }: ErrorNode): Float64Array {
  const shareOf = (site: number): number =>
    model.patterns.reduce((sum, { share, reports }) => sum + share * reports[site], 0);
  return model.scale.map((_, site) => (model.hasOutages ? Math.max(0.01, shareOf(site)) : 1));
}

/**
 * No s sites explain more than the s largest eigenvalues e. With λ the s-th, t sites that report explain at most
 * λt + Σ (e − λ)₊, so a site's slope is λ times its availability. Sites that are fixed in count as always reporting.
 */
export class EigenvalueBound implements Bound {
  private readonly availability: Float64Array;

  constructor(
    private readonly node: ErrorNode,
    private readonly spectrum: Spectrum = new Spectrum(node, false),
  ) {
    this.availability = availabilityOf(node);
  }

  coldStart(): Float32Array {
    return new Float32Array(0);
  }

  evaluate(_warm: Float32Array, _round: Round, plane: Plane): boolean {
    if (!this.spectrum.follow()) return false;
    const { sites, count, size, base, c, couplings } = this.node;
    const { values } = this.spectrum;
    const shift = values[size - 1];
    plane.constant = values.subarray(0, size).reduce((sum, value) => sum + value - shift, base);
    // The slopes hardly tell the sites apart, so branching goes by what each explains alone.
    const gains = new Float64Array(count);
    for (let j = 0; j < couplings.rows; j++)
      for (let i = 0; i < count; i++) gains[i] += couplings.get(j, i) ** 2 / c.get(i, i);
    const largest = Math.max(...gains) || 1;
    for (let i = 0; i < count; i++) {
      plane.slope[sites[i]] = shift * this.availability[sites[i]];
      plane.x[sites[i]] = (0.5 * gains[i]) / largest;
    }
    return true;
  }

  improve(): boolean {
    return false;
  }
}
