import './studies.css';
import { Button } from '@mantine/core';
import { IconFolder, IconShare } from '@tabler/icons-react';
import { lazy, type ReactElement, useState } from 'react';
import type { SaveState } from '../../state/studies/openStudy';
import { DialogBoundary } from '../shell/Boundary';
import type { Workspace } from './workspaces';
import { UndoButtons } from './UndoButtons';
import { useController } from './useController';

const StudiesDialog = lazy(() => import('./StudiesDialog'));
const ShareDialog = lazy(() => import('./ShareDialog'));

const SAVE_STATES: Record<SaveState, string> = {
  saving: 'Saving…',
  saved: 'Saved in this browser',
  unsaved: 'Not saved',
  openElsewhere: 'Open in another tab',
};

export function StudyBar({ workspace }: { workspace: Workspace }): ReactElement {
  const { status, opening } = useController(workspace.name);
  const [dialog, setDialog] = useState<'studies' | 'share' | null>(null);
  const close = (): void => setDialog(null);
  const name = status?.name ?? opening ?? undefined;
  const look = { size: 'xs', variant: 'default' };
  return (
    <section className="study-bar" aria-label="Study">
      <div className="study-name" data-save-state={status?.saveState}>
        <b title={name}>{name}</b>
        <span>{opening ? `Opening ${status ? opening : 'it'}…` : status && SAVE_STATES[status.saveState]}</span>
      </div>
      <UndoButtons workspace={workspace.name} />
      <Button {...look} leftSection={<IconFolder size={15} />} onClick={() => setDialog('studies')}>
        Studies
      </Button>
      <Button {...look} leftSection={<IconShare size={15} />} disabled={!status} onClick={() => setDialog('share')}>
        Share
      </Button>
      {dialog && (
        <DialogBoundary close={close}>
          {dialog === 'studies' && <StudiesDialog workspace={workspace} close={close} />}
          {dialog === 'share' && <ShareDialog key={status?.id} workspace={workspace} close={close} />}
        </DialogBoundary>
      )}
    </section>
  );
}
