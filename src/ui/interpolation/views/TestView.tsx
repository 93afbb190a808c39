import { type ReactElement, useMemo } from 'react';
import { METHOD_LABELS, METHODS } from '../../../interpolation/problem';
import { formatFigure } from '../../../interpolation/report';
import { ERROR_FLOOR, type TestName } from '../../../interpolation/testFunctions';
import { largestOf } from '../../../linalg/vectors';
import { shownMethod, useChoices } from '../../../state/interpolation/solving';
import { Bar, FigureTable } from '../../charts/FigureTable';
import { aboutZero } from '../../charts/paintShading';
import { PointMap, ShadingKey } from '../../charts/PointMap';
import { Choice } from '../../controls/Choice';
import type { Shown } from '../shown';

const TESTS: Record<TestName, string> = { wave: 'A wave', peak: "Runge's peak", native: 'A sum of three kernels' };

export function TestView({ shown: { found, layout } }: { shown: Shown }): ReactElement {
  const test = useChoices((choices) => choices.test);
  const method = useChoices(shownMethod);
  const { values, norm } = found.tests[test];
  const design = found.designs[method];
  const floor = ERROR_FLOOR * largestOf(values);
  const maps = useMemo(() => {
    const error = design?.errors[test].map((value) => (Math.abs(value) > floor ? value : 0));
    return [aboutZero(values, largestOf(values)), error && aboutZero(error, Math.max(floor, largestOf(error)))];
  }, [values, design, test, floor]);
  const worst = METHODS.map((each) => found.designs[each] && largestOf(found.designs[each].errors[test]));
  const longest = Math.max(floor, ...worst.map((error) => error ?? 0));

  return (
    <>
      <div className="view-head">
        <p className="lead">See what the set on the map misses of a function.</p>
        <Choice
          size="xs"
          aria-label="Test function"
          options={TESTS}
          value={test}
          change={(value) => useChoices.setState({ test: value })}
        />
      </div>
      <div className="side-by-side three">
        {['The function', 'The error of its interpolant'].map((title, k) => (
          <figure key={title}>
            <figcaption>{title}</figcaption>
            <PointMap
              label={title}
              quantity="Value"
              layout={layout}
              shading={maps[k]}
              chosen={k === 1 ? design?.selected : undefined}
            />
            <ul className="legend">
              {maps[k] ? <ShadingKey title="Value" shading={maps[k]} layout={layout} /> : <li>…</li>}
            </ul>
          </figure>
        ))}
      </div>
      <FigureTable
        label="The error of each method"
        header={['Method', 'Largest error', ...(norm === null ? [] : ['Its bound'])]}
        picked={METHOD_LABELS[method]}
        rows={METHODS.map((each, k) => {
          const [error, power] = [worst[k], found.designs[each]?.maxPower];
          const bar =
            error === undefined ? null : (
              <Bar share={error > floor ? error / longest : 0}>{error > floor ? formatFigure(error) : 'rounding'}</Bar>
            );
          return [
            METHOD_LABELS[each],
            bar,
            ...(norm === null ? [] : [power === undefined ? null : formatFigure(norm * power)]),
          ];
        })}
      />
      <p className="help">
        {norm === null
          ? 'The sets are chosen for the worst function of the kernel, so on any one function another may win. A function that is rougher than the kernel can be interpolated badly by all.'
          : `This function has the norm ${formatFigure(norm)}, so its error is at most that times the power.`}
      </p>
    </>
  );
}
