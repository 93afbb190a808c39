// The questions about rules that are linear or integer programs, for HiGHS.
import type { Highs, Model } from 'highs';
import { clamp, countRow, type SideRow } from '../../optimize/sideRows';
import { type Constraints, FeasibleSet } from '../../search/feasibleSet';
import { type Fixes, FREE, IN, OUT, type Size } from '../../search/node';

export type { Highs } from 'highs';

export type Finding = number[] | 'none' | 'unknown';

/** Looser than this, HiGHS's own tolerances could make a row seem tight. */
const TIGHT = 1e-7;
/** Of a row's largest weight. With less room than this, HiGHS can call rules infeasible that are not. */
const LEEWAY = 1e-5;
/** A row whose weights differ by more is beyond HiGHS's tolerances. */
const MAX_SPAN = 1e4;
/** Each costs a linear program. */
const MAX_PROBED_ROWS = 200;

let loading: Promise<Highs> | undefined;

export function loadHighs(): Promise<Highs> {
  loading ??= import('highs').then(({ default: load }) => load());
  // A failed download may be tried again.
  loading.catch(() => (loading = undefined));
  return loading;
}

/** Null if HiGHS fails. */
function withProgram<T>(
  highs: Highs,
  rows: SideRow[],
  fixes: Fixes,
  size: Size,
  isWhole: boolean,
  use: (model: Model) => T,
): T | null {
  const all = [size === 'any' ? countRow(fixes.keys(), 0, Infinity) : countRow(fixes.keys(), size, size), ...rows];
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
  try {
    return highs.withModel(program, (model) => {
      model.options.set({ output_flag: false });
      return use(model);
    });
  } catch {
    // Its memory may be in any state, so the next search loads it anew.
    loading = undefined;
    return null;
  }
}

/** Each site in one row with all that conflict with it: if it is chosen, none of them is. */
function conflictRows(conflicts: Int32Array[], size: Size): SideRow[] {
  return conflicts.flatMap((own, site) => {
    const most = Math.min(own.length, size === 'any' ? Infinity : size);
    const row = countRow([site, ...own], -Infinity, most);
    row.weights[0] = most;
    return own.length > 0 ? row : [];
  });
}

/** Over the free sites alone, and scaled to them: one prohibitive cost would put all others below the tolerances. */
function loosenedRow(row: SideRow, fixes: Fixes): SideRow {
  const free = [...row.sites.keys()].filter((k) => fixes[row.sites[k]] === FREE);
  const taken = row.weights.filter((_, k) => fixes[row.sites[k]] === IN);
  const sum = taken.reduce((total, weight) => total + weight, 0);
  const error = taken.length * Number.EPSILON * taken.reduce((total, weight) => total + Math.abs(weight), 0);
  const unit = Math.max(0, ...free.map((k) => Math.abs(row.weights[k]))) || 1;
  const within = (limit: number): number => clamp(limit, -free.length - 1, free.length + 1);
  return {
    sites: Int32Array.from(free, (k) => row.sites[k]),
    weights: Float64Array.from(free, (k) => row.weights[k] / unit),
    low: within((row.low - sum - error) / unit - LEEWAY),
    high: within((row.high - sum + error) / unit + LEEWAY),
  };
}

/** Any design that keeps the constraints, or passes a limit by a hair. */
export function findDesign(highs: Highs, constraints: Constraints, given: Fixes, size: Size, seconds: number): Finding {
  const { rows, conflicts, cliques } = constraints;
  const fixes = given.slice();
  if (rows.some(({ low, high }) => low > high) || !new FeasibleSet(constraints, fixes.length).propagate(fixes, size))
    return 'none';
  const all = [...rows.map((row) => loosenedRow(row, fixes)), ...cliques, ...conflictRows(conflicts, size)];
  return (
    withProgram<Finding>(highs, all, fixes, size, true, (model) => {
      model.options.set({ time_limit: Math.max(seconds, 0.05) });
      const { optimal, infeasible, unboundedOrInfeasible } = highs.constants.modelStatus;
      const { modelStatus } = model.run();
      if (modelStatus !== optimal)
        return modelStatus === infeasible || modelStatus === unboundedOrInfeasible ? 'none' : 'unknown';
      const { colValue } = model.getSolution();
      return [...fixes.keys()].filter((site) => colValue[site] > 0.5);
    }) ?? 'unknown'
  );
}

/** The rows again, with both limits close together where the others leave an inequality no slack at all. */
export function withImpliedEqualities(
  highs: Highs,
  { rows, cliques }: Constraints,
  fixes: Fixes,
  size: Size,
): SideRow[] {
  const trusted = new Set(rows.filter(({ weights }) => weights.every((weight) => Math.abs(weight) * MAX_SPAN >= 1)));
  return (
    withProgram(highs, [...trusted, ...cliques], fixes, size, false, (model) =>
      rows.map((row, k) => {
        if (Number.isFinite(row.low + row.high) || k >= MAX_PROBED_ROWS || !trusted.has(row)) return row;
        const [sign, limit] = Number.isFinite(row.high) ? [1, row.high] : [-1, -row.low];
        const costs = new Float64Array(fixes.length);
        row.sites.forEach((site, at) => (costs[site] = sign * row.weights[at]));
        model.changeColsCost({ kind: 'range', from: 0, to: fixes.length - 1 }, costs);
        if (
          model.run().modelStatus !== highs.constants.modelStatus.optimal ||
          model.getObjectiveValue() < limit - TIGHT
        )
          return row;
        // With a margin for the program's own error, so that no design is lost.
        const margin = 100 * TIGHT * fixes.length;
        return sign > 0 ? { ...row, low: row.high - margin } : { ...row, high: row.low + margin };
      }),
    ) ?? rows
  );
}
