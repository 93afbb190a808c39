import { type ReactElement, useMemo } from 'react';
import { METHOD_LABELS, METHODS } from '../../../interpolation/problem';
import { formatCondition, formatPower } from '../../../interpolation/report';
import type { Figures, SizePoint } from '../../../interpolation/sizeStudy';
import { useSetup } from '../../../state/interpolation/setup';
import { sizes, studySizes } from '../../../state/interpolation/solving';
import { FoldedTable } from '../../charts/FigureTable';
import { MethodCharts } from '../../charts/MethodCharts';
import { StartStop } from '../../controls/StartStop';

const LABELS = METHODS.map((method) => METHOD_LABELS[method]);

export function SizeStudy(): ReactElement {
  const { problem, fault } = useSetup();
  const { key, result: points, progress, error } = sizes.use();
  const isStale = points !== null && key === null;
  return (
    <>
      <div className="view-head">
        <p className="lead" data-stale={isStale}>
          {error ??
            (isStale
              ? 'The settings have changed since these curves.'
              : 'More points lower the error, and make the kernel matrix harder to solve with. Compare the methods up to your number.')}
        </p>
        <StartStop
          progress={progress}
          startLabel={problem && !fault ? 'Draw the curves' : null}
          start={() => problem && studySizes(problem)}
          stop={() => sizes.stop()}
        />
      </div>
      {points && points.length > 0 && <Curves points={points} />}
    </>
  );
}

function Curves({ points }: { points: SizePoint[] }): ReactElement {
  const data = useMemo(() => {
    const lines = (of: (figures: Figures) => number | null): (number | null)[][] =>
      METHODS.map((method) => points.map(({ designs }) => of(designs[method])));
    const charts = [
      {
        title: 'Worst-case power',
        isLog: true,
        lines: lines(({ maxPower, isPowerResolved }) => (isPowerResolved ? maxPower : null)),
      },
      {
        title: 'Condition number',
        isLog: true,
        lines: lines(({ condition, logDet }) => (logDet === null ? null : condition)),
      },
    ];
    return { x: points.map(({ size }) => size), charts };
  }, [points]);
  return (
    <>
      <MethodCharts methods={LABELS} xTitle="By the number of points" {...data} />
      {data.charts.some(({ lines }) => lines.flat().includes(null)) && (
        <p className="help">Figures that are lost in rounding are left out. The table has their limits.</p>
      )}
      <FoldedTable
        label="The power and the condition number at each size"
        header={['Points', ...LABELS]}
        rows={points.map(({ size, designs }) => [
          String(size),
          ...METHODS.map((method) => `${formatPower(designs[method])} (${formatCondition(designs[method])})`),
        ])}
      />
    </>
  );
}
