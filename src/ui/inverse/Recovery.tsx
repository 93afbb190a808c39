// A field is hidden, read by the sensors with noise, and recovered.
import { Button } from '@mantine/core';
import { type ReactElement, useEffect, useMemo } from 'react';
import { percent, rounded } from '../../common/wording';
import { fieldKinds, type FieldKind } from '../../inverse/problem';
import { DESIGN_LABELS, DESIGN_NAMES } from '../../inverse/rounding/roundings';
import { largestOf } from '../../linalg/vectors';
import { runTrial, trial, useChoices } from '../../state/inverse/analyses';
import { Bar, FigureTable } from '../charts/FigureTable';
import { aboutZero } from '../charts/paintShading';
import { PointMap, ShadingKey } from '../charts/PointMap';
import { Choice } from '../controls/Choice';
import { Panel } from '../shell/Panel';
import type { Shown } from './shown';

const FIELDS: Record<FieldKind, string> = { smooth: 'Smooth bumps', prior: 'Drawn from the prior' };

export function Recovery({ shown: { problem, placement, places, field } }: { shown: Shown }): ReactElement {
  const choices = useChoices();
  const { key: ranOn, result, error } = trial.use();
  const kinds = fieldKinds(problem.model);
  const kind = kinds.includes(choices.field) ? choices.field : kinds[0];
  const key = JSON.stringify([kind, choices.seed, placement?.designs.best.value]);
  useEffect(() => {
    if (placement && key !== ranOn) runTrial(key, problem, placement);
  }, [key, ranOn, problem, placement]);

  const recovery = result?.recoveries[DESIGN_NAMES.indexOf(choices.design)];
  const maps = useMemo(() => {
    if (!result || !recovery || !placement) return null;
    const everywhere = new Float64Array(placement.weights.length);
    placement.designs[choices.design].selected.forEach((place, k) => (everywhere[place] = recovery.readings[k]));
    const reach = largestOf(result.hidden);
    return [
      aboutZero(result.hidden, reach),
      aboutZero(recovery.field, reach),
      aboutZero(everywhere, largestOf(everywhere)),
    ];
  }, [result, recovery, placement, choices.design]);
  const figures = [
    ['The hidden field', field],
    ['The field recovered', field],
    ['Noisy readings at the sensors', places],
  ] as const;
  const actions = (
    <>
      <Choice
        size="xs"
        aria-label="Kind of hidden field"
        options={Object.fromEntries(kinds.map((each) => [each, FIELDS[each]]))}
        value={kind}
        change={(value) => useChoices.setState({ field: value })}
      />
      <Button size="xs" variant="default" onClick={() => useChoices.setState({ seed: choices.seed + 1 })}>
        Another field
      </Button>
    </>
  );
  const sentence = recovery
    ? `From these sensors, the field is recovered with an error of ${percent(recovery.error)} of its size.`
    : 'A field is hidden, and recovered from the sensors…';

  return (
    <Panel title="Try it on a hidden field" topic="inverseTrial" className="recovery" actions={actions}>
      <p className="lead">{error ?? sentence}</p>
      <div className="recovery-figures">
        {figures.map(([title, layout], k) => (
          <figure key={title}>
            <figcaption>{title}</figcaption>
            <PointMap label={title} quantity="Value" layout={layout} shading={maps?.[k]} />
            <ul className="legend">
              {maps ? <ShadingKey title="Value" shading={maps[k]} layout={layout} /> : <li>…</li>}
            </ul>
          </figure>
        ))}
        <div>
          <FigureTable
            label="The error of each design"
            header={['Design', 'Error']}
            picked={DESIGN_LABELS[choices.design]}
            rows={DESIGN_NAMES.map((name, k) => {
              const share = result?.recoveries[k].error;
              return [
                DESIGN_LABELS[name],
                share === undefined ? null : <Bar share={share}>{rounded(100 * share)}%</Bar>,
              ];
            })}
          />
          <p className="help">
            The error is a root mean square, and 100% without sensors. Luck in one trial can outweigh the difference
            between good designs.
          </p>
        </div>
      </div>
    </Panel>
  );
}
