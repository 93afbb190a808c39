import { ActionIcon, Loader, MantineProvider, useComputedColorScheme, useMantineColorScheme } from '@mantine/core';
import { IconMoon, IconSun } from '@tabler/icons-react';
import { type ReactElement, useMemo, useSyncExternalStore } from 'react';
import { useEntryErrors } from '../../state/studyActions';
import { Notices } from './Notices';
import { StudyBar } from './StudyBar';
import { useController } from './useController';
import { Boundary, Failure } from '../shell/Boundary';
import { helpAddress } from '../shell/helpTopics';
import { cssVariables, theme } from '../shell/theme';
import { currentWorkspace, onWorkspaceChange, type Workspace, WORKSPACES } from './workspaces';

export function App(): ReactElement {
  const current = useSyncExternalStore(onWorkspaceChange, currentWorkspace);
  return (
    <MantineProvider theme={theme} cssVariablesResolver={cssVariables} defaultColorScheme="auto">
      <header className="masthead">
        <img src="./icon.svg" alt="" width={28} height={28} />
        <h1>Vantage</h1>
        <p>Where should I measure?</p>
        <nav aria-label="Workspaces">
          {WORKSPACES.map(({ name, title }) => (
            <a key={name} href={`#${name}`} aria-current={name === current.name ? 'page' : undefined}>
              {title}
            </a>
          ))}
          <a href={helpAddress('manual')} target="vantage-help">
            Help
          </a>
        </nav>
        <Boundary key={current.name}>
          <StudyBar workspace={current} />
        </Boundary>
        <SchemeSwitch />
      </header>
      <Boundary>
        <Notices />
      </Boundary>
      <Shown workspace={current} />
    </MantineProvider>
  );
}

/** Until their study is there, the other workspaces would show settings that are about to be replaced. */
function Shown({ workspace: { name, View } }: { workspace: Workspace }): ReactElement {
  const isReady = useController(name).status !== null || name === 'network';
  const entryError = useEntryErrors((errors) => errors[name]);
  // The same element, so that the views do not render again each time that the study is saved.
  const view = useMemo(() => <View />, [View]);
  const loader = <Loader aria-label="Opening the study" role="status" m="xl" />;
  if (entryError && !isReady) return <Failure error={entryError} />;
  return (
    <Boundary key={name} loading={loader}>
      {isReady ? view : loader}
    </Boundary>
  );
}

function SchemeSwitch(): ReactElement {
  const { setColorScheme } = useMantineColorScheme();
  const other = useComputedColorScheme('light', { getInitialValueInEffect: false }) === 'dark' ? 'light' : 'dark';
  return (
    <ActionIcon
      variant="default"
      size="lg"
      className="scheme-switch"
      aria-label={`Switch to ${other} colours`}
      onClick={() => setColorScheme(other)}
    >
      {other === 'dark' ? <IconMoon size={18} /> : <IconSun size={18} />}
    </ActionIcon>
  );
}
