import type Plotly from 'plotly.js';

let loading: Promise<typeof Plotly> | undefined;

/** Plotly's core, which holds line charts. */
export function loadPlotly(): Promise<typeof Plotly> {
  return (loading ??= import('plotly.js/lib/core').then((module) => module.default));
}
