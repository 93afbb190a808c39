import { Button, NativeSelect } from '@mantine/core';
import { type ReactElement, useEffect, useMemo } from 'react';
import { fieldKinds, type FieldKind } from '../../../problems/inverse/problem';
import { DESIGN_LABELS, DESIGN_NAMES } from '../../../problems/inverse/rounding/roundings';
import { runTrial, trial, useChoices } from '../../../state/inverse/analyses';
import { rounded } from '../../../wording';
import type { Shading } from '../../charts/paintPoints';
import { PointMap, ShadingKey } from '../../charts/PointMap';
import type { Shown } from '../shown';

const FIELDS: Record<FieldKind, string> = { smooth: 'Smooth bumps', prior: 'Drawn from the prior' };

function aboutZero(values: Float64Array, scaleOf: Float64Array = values): Shading {
  const reach = scaleOf.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return { values, low: -reach, high: reach };
}

export function TrialView({ shown: { problem, placement, places, field } }: { shown: Shown }): ReactElement {
  const choices = useChoices();
  const { key: ranOn, result, error } = trial.use();
  const kinds = fieldKinds(problem.model);
  const kind = kinds.includes(choices.field) ? choices.field : kinds[0];
  const key = JSON.stringify([kind, choices.seed, placement?.designs.best.value]);
  useEffect(() => {
    if (placement && key !== ranOn) runTrial(key, problem, placement);
  }, [key, ranOn, problem, placement]);

  const maps = useMemo(() => {
    if (!result || !placement) return null;
    const { readings, field: recovered } = result.recoveries[DESIGN_NAMES.indexOf(choices.design)];
    const everywhere = new Float64Array(placement.weights.length);
    placement.designs[choices.design].selected.forEach((place, k) => (everywhere[place] = readings[k]));
    return [aboutZero(result.hidden), aboutZero(everywhere), aboutZero(recovered, result.hidden)];
  }, [result, placement, choices.design]);
  const figures = [
    ['The hidden field', field],
    ['Noisy readings at the sensors', places],
    ['The field recovered from them', field],
  ] as const;

  return (
    <>
      <div className="view-head">
        <p className="lead">{error ?? 'Hide a field, and see what the design on the map recovers.'}</p>
        <NativeSelect
          size="xs"
          aria-label="Kind of hidden field"
          data={kinds.map((value) => ({ value, label: FIELDS[value] }))}
          value={kind}
          onChange={({ currentTarget }) => useChoices.setState({ field: currentTarget.value as FieldKind })}
        />
        <Button size="xs" onClick={() => useChoices.setState({ seed: choices.seed + 1 })}>
          Another field
        </Button>
      </div>
      <div className="side-by-side three">
        {figures.map(([title, layout], k) => (
          <figure key={title}>
            <figcaption>{title}</figcaption>
            <PointMap label={title} layout={layout} shading={maps?.[k]} />
            <ul className="legend">
              {maps ? <ShadingKey title="Value" shading={maps[k]} layout={layout} /> : <li>…</li>}
            </ul>
          </figure>
        ))}
      </div>
      <table className="sites errors">
        <thead>
          <tr>
            <th>Design</th>
            <th colSpan={2}>Error, against 100% without sensors</th>
          </tr>
        </thead>
        <tbody>
          {DESIGN_NAMES.map((name, k) => {
            const share = result?.recoveries[k].error;
            return (
              <tr key={name} data-pointed={name === choices.design}>
                <th scope="row">{DESIGN_LABELS[name]}</th>
                <td aria-hidden>
                  <div style={{ width: `${Math.min(100, 100 * (share ?? 0))}%` }} />
                </td>
                <td>{share === undefined ? '…' : `${rounded(100 * share)}%`}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
      <p className="help">
        The error is a root mean square, and luck in one trial can outweigh the difference between good designs.
        Recovery leans towards 0 where the readings say little: lower σ for more exact sensors.
      </p>
    </>
  );
}
