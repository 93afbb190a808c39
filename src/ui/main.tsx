import '@mantine/core/styles.css';
import './shell/scrolling.css';
import './shell/shell.css';
import './shell/table.css';
import './shell/workspace.css';
import { StrictMode, startTransition } from 'react';
import { createRoot } from 'react-dom/client';
import { watchForUpdates } from '../state/updates';
import { App } from './app/App';
import { followAddress } from './app/workspaces';
import { keepFocus } from './shell/keepFocus';

const root = document.getElementById('root');
if (!root) throw new Error('The page has no root element.');

watchForUpdates();
followAddress();
keepFocus();
// As a transition, the first render yields to the workers' messages.
startTransition(() =>
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  ),
);
