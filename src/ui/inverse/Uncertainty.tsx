import { type ReactElement, useMemo } from 'react';
import { extentOf } from '../../common/points';
import { rounded } from '../../common/wording';
import { DESIGN_LABELS } from '../../inverse/rounding/roundings';
import { useChoices } from '../../state/inverse/analyses';
import { PointMap, ShadingKey } from '../charts/PointMap';
import { Panel } from '../shell/Panel';
import type { Shown } from './shown';

export function Uncertainty({
  shown: {
    problem,
    found: { designs },
    field,
  },
}: {
  shown: Shown;
}): ReactElement {
  const name = useChoices((choices) => choices.design);
  const values = designs[name]?.deviation;
  const shading = useMemo(() => {
    if (!values) return undefined;
    const { low, span } = extentOf(values);
    // The lowest part of a curve needs a height too.
    return { values, low: field.kind === 'line' ? Math.max(0, low - span / 4) : low, high: low + span };
  }, [values, field]);
  return (
    <Panel title="What stays unknown" topic="inverseResult" className="small-map">
      <PointMap
        label={`The posterior standard deviation of each unknown, for: ${DESIGN_LABELS[name]}`}
        quantity="Standard deviation"
        layout={field}
        shading={shading}
      />
      <ul className="legend">
        {shading ? <ShadingKey title="Standard deviation" shading={shading} layout={field} /> : <li>…</li>}
      </ul>
      <p className="help">
        How uncertain each unknown still is after the readings of this design.
        {problem.model.kind === 'matrix' && problem.model.prior
          ? ''
          : ` Without sensors it is 1/√σ = ${rounded(problem.sigma ** -0.5)}, since the noise is taken as 1.`}
      </p>
    </Panel>
  );
}
