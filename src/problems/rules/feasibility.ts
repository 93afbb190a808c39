// The questions about rules that are linear or integer programs, for HiGHS.
import type { Highs, Model } from 'highs';
import { countRow, type SideRow } from '../../optimize/sideRows';
import type { Constraints } from '../../search/feasibleSet';
import { type Fixes, IN, OUT } from '../../search/node';

export type { Highs } from 'highs';

export type Finding = number[] | 'none' | 'unknown';

/** Looser than this, HiGHS's own tolerances could make a row seem tight. */
const TIGHT = 1e-7;
/** Each costs a linear program. */
const MAX_PROBED_ROWS = 200;

let loading: Promise<Highs> | undefined;

export function loadHighs(): Promise<Highs> {
  loading ??= import('highs').then(({ default: load }) => load());
  // A failed download may be tried again.
  loading.catch(() => (loading = undefined));
  return loading;
}

function withProgram<T>(
  highs: Highs,
  rows: SideRow[],
  fixes: Fixes,
  size: number,
  isWhole: boolean,
  use: (model: Model) => T,
): T {
  const all = [countRow(fixes.keys(), size, size), ...rows];
  const starts = [0];
  for (const { sites } of all) starts.push(starts[starts.length - 1] + sites.length);
  const [indices, values] = [new Int32Array(starts[all.length]), new Float64Array(starts[all.length])];
  all.forEach(({ sites, weights }, k) => (indices.set(sites, starts[k]), values.set(weights, starts[k])));
  const shape = { numCols: fixes.length, numRows: all.length };
  const program = {
    ...shape,
    colCost: new Float64Array(fixes.length),
    colLower: Float64Array.from(fixes, (fix) => Number(fix === IN)),
    colUpper: Float64Array.from(fixes, (fix) => Number(fix !== OUT)),
    rowLower: all.map(({ low }) => low),
    rowUpper: all.map(({ high }) => high),
    matrix: { ...shape, format: 'csr' as const, starts, indices, values },
    integrality: new Int32Array(fixes.length).fill(Number(isWhole)),
  };
  return highs.withModel(program, (model) => {
    model.options.set({ output_flag: false });
    return use(model);
  });
}

/** Each site with all its rivals in one row: if it is chosen, none of them is. */
function rivalRows(rivals: Int32Array[], size: number): SideRow[] {
  return rivals.flatMap((own, site) => {
    const most = Math.min(own.length, size);
    const row = countRow([site, ...own], -Infinity, most);
    row.weights[0] = most;
    return own.length > 0 ? row : [];
  });
}

/** Any design that keeps the constraints, within HiGHS's tolerances. */
export function findDesign(
  highs: Highs,
  { rows, rivals, cliques }: Constraints,
  fixes: Fixes,
  size: number,
  seconds: number,
): Finding {
  if (rows.some(({ low, high }) => low > high)) return 'none';
  return withProgram(highs, [...rows, ...cliques, ...rivalRows(rivals, size)], fixes, size, true, (model) => {
    model.options.set({ time_limit: Math.max(seconds, 0.05), mip_feasibility_tolerance: 1e-8 });
    const { optimal, infeasible, unboundedOrInfeasible } = highs.constants.modelStatus;
    const { modelStatus } = model.run();
    if (modelStatus !== optimal)
      return modelStatus === infeasible || modelStatus === unboundedOrInfeasible ? 'none' : 'unknown';
    const { colValue } = model.getSolution();
    return [...fixes.keys()].filter((site) => colValue[site] > 0.5);
  });
}

/** The rows again, with both limits close together where the others leave an inequality no slack at all. */
export function withImpliedEqualities(
  highs: Highs,
  { rows, cliques }: Constraints,
  fixes: Fixes,
  size: number,
): SideRow[] {
  return withProgram(highs, [...rows, ...cliques], fixes, size, false, (model) =>
    rows.map((row, k) => {
      if (Number.isFinite(row.low + row.high) || k >= MAX_PROBED_ROWS) return row;
      const [sign, limit] = Number.isFinite(row.high) ? [1, row.high] : [-1, -row.low];
      const costs = new Float64Array(fixes.length);
      row.sites.forEach((site, at) => (costs[site] = sign * row.weights[at]));
      model.changeColsCost({ kind: 'range', from: 0, to: fixes.length - 1 }, costs);
      if (model.run().modelStatus !== highs.constants.modelStatus.optimal || model.getObjectiveValue() < limit - TIGHT)
        return row;
      // With a margin for the program's own error, so that no design is lost.
      const margin = 100 * TIGHT * fixes.length;
      return sign > 0 ? { ...row, low: row.high - margin } : { ...row, high: row.low + margin };
    }),
  );
}
