import type Plotly from 'plotly.js';

let loading: Promise<typeof Plotly> | undefined;

export function nextTask(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}

/** Plotly's core, which holds line charts. */
export function loadPlotly(): Promise<typeof Plotly> {
  return (loading ??= loadInSteps());
}

/** Evaluated in one piece, Plotly would freeze the page. */
async function loadInSteps(): Promise<typeof Plotly> {
  // Vite's development server does not translate our own CommonJS.
  if (import.meta.env.DEV) return (await import('plotly.js/lib/core')).default;
  let library: unknown;
  for (const evaluate of (await import('./plotlyParts.cjs')).default) {
    await nextTask();
    library = evaluate();
  }
  const plotly = library as typeof Plotly;
  await rehearse(plotly);
  return plotly;
}

/** The first drawings compile most of Plotly, and take three times as long as later ones. */
async function rehearse(plotly: typeof Plotly): Promise<void> {
  const stage = document.body.appendChild(document.createElement('div'));
  stage.style.cssText = 'position: fixed; visibility: hidden';
  for (const data of [[], [{ y: [0, 1] }], [{ y: [0, 1] }, { y: [2, 1], fill: 'tonexty' as const }]]) {
    await nextTask();
    await plotly.react(stage, data, { width: 300, height: 200, showlegend: false }, { displayModeBar: false });
  }
  plotly.purge(stage);
  stage.remove();
}
