import { type ReactElement, useMemo } from 'react';
import { gridText } from '../../../inverse/grid';
import type { MeshPoint } from '../../../inverse/meshStudy';
import { formatValue, gapsOf } from '../../../inverse/report';
import { DESIGN_LABELS, DESIGN_NAMES } from '../../../inverse/rounding/roundings';
import { FoldedTable } from '../../charts/FigureTable';
import { MethodCharts } from '../../charts/MethodCharts';

const METHODS = DESIGN_NAMES.map((name) => DESIGN_LABELS[name]);

/** The paper's Figures 1, 2 and 6. Values count from no sensors, since most of A is just the number of unknowns. */
export function MeshCharts({ points }: { points: MeshPoint[] }): ReactElement {
  const data = useMemo(() => {
    const lines = (of: (value: number, point: MeshPoint) => number): number[][] =>
      DESIGN_NAMES.map((name) => points.map((point) => of(point.values[name], point)));
    const bound = points.map(({ lowerBound, unmeasured }) => lowerBound - unmeasured);
    const charts = [
      {
        title: 'Value, from that without sensors',
        isLog: false,
        lines: lines((value, point) => value - point.unmeasured),
        bound,
      },
      { title: 'Gap to the lower bound', isLog: true, lines: lines((value, point) => gapsOf(value, point).gap) },
      {
        title: 'Gap over the size of the bound',
        isLog: true,
        lines: lines((value, point) => gapsOf(value, point).relativeGap),
      },
    ];
    return { x: points.map(({ grid }) => Math.max(...grid)), charts };
  }, [points]);
  return (
    <>
      <MethodCharts methods={METHODS} xTitle="By cells along the longest side" boundTitle="Lower bound" {...data} />
      <FoldedTable
        label="The values on each grid"
        header={['Grid', 'Lower bound', ...METHODS]}
        rows={points.map((point) => [
          gridText(point.grid),
          ...[point.lowerBound, ...DESIGN_NAMES.map((name) => point.values[name])].map((value) =>
            formatValue(value, point),
          ),
        ])}
      />
    </>
  );
}
