import '@mantine/core/styles.css';
import './shell/shell.css';
import { StrictMode, startTransition } from 'react';
import { createRoot } from 'react-dom/client';
import { openExample } from '../state/intake';
import { holdSearchesFor } from '../state/search';
import { loadPlotly } from './charts/plotly';
import { App } from './shell/App';

const root = document.getElementById('root');
if (!root) throw new Error('The page has no root element.');

holdSearchesFor(loadPlotly());
void openExample('ozone');
// As a transition, the first render yields to the workers' messages.
startTransition(() =>
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  ),
);
