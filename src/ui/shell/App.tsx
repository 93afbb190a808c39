import { ActionIcon, MantineProvider, useComputedColorScheme, useMantineColorScheme } from '@mantine/core';
import { IconMoon, IconSun } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { NetworkWorkspace } from '../network/NetworkWorkspace';
import { DropTarget } from './DropTarget';
import { cssVariables, theme } from './theme';

export function App(): ReactElement {
  return (
    <MantineProvider theme={theme} cssVariablesResolver={cssVariables} defaultColorScheme="auto">
      <header className="masthead">
        <img src="./icon.svg" alt="" width={28} height={28} />
        <h1>Vantage</h1>
        <p>Where should I measure?</p>
        <SchemeSwitch />
      </header>
      <NetworkWorkspace />
      <DropTarget />
    </MantineProvider>
  );
}

function SchemeSwitch(): ReactElement {
  const { setColorScheme } = useMantineColorScheme();
  const other = useComputedColorScheme('light', { getInitialValueInEffect: false }) === 'dark' ? 'light' : 'dark';
  return (
    <ActionIcon
      variant="default"
      size="lg"
      ml="auto"
      aria-label={`Switch to ${other} colours`}
      onClick={() => setColorScheme(other)}
    >
      {other === 'dark' ? <IconMoon size={18} /> : <IconSun size={18} />}
    </ActionIcon>
  );
}
