// The error as a colour, on a field or over the region of an extended network.
import { rangeOf } from '../../../data/boundaries/area';
import { additionsOf } from '../../../network/extension';
import { covarianceOf } from '../../../network/network';
import type { Snapshot } from '../../../state/network/search';
import type { LoadedNetwork } from '../../../state/network/study';
import type { Shading } from '../../charts/paintShading';

export type Stage = 'before' | 'after';

const SAMPLE = 4000;
/** The few cells that vary most would leave all others pale. */
const TOP_SHARE = 0.99;

/** Both stages have one scale. Undefined on a map of single sites. */
export function errorShading(
  { dataset, map }: LoadedNetwork,
  design: Snapshot['design'] | undefined,
  stage: Stage,
): Shading | undefined {
  const additions = additionsOf(dataset, design?.sites ?? []);
  if (additions)
    return { values: additions[stage], low: rangeOf(additions.after)[0], high: rangeOf(additions.before)[1] };
  if (!map.raster) return undefined;
  const [values, step] = [covarianceOf(dataset).diagonal(), Math.ceil(dataset.labels.length / SAMPLE)];
  const sample = values.filter((_, site) => site % step === 0).sort();
  for (let site = 0; site < values.length; site++)
    values[site] = Math.sqrt(values[site] * (design && stage === 'after' ? design.varianceLeft[site] : 1));
  return { values, low: 0, high: Math.sqrt(sample[Math.floor(TOP_SHARE * sample.length)]) };
}
