import { ActionIcon } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { IconArrowBackUp, IconArrowForwardUp } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import type { Workspace } from '../../study/study';
import { useController } from './useController';

/** A field of text has its own undo, and behind a dialog nobody would see what was undone. */
const KEEPS_ITS_KEYS = 'textarea:focus, input:focus:not([type=checkbox], [type=radio]), [role=dialog]';

export function UndoButtons({ workspace }: { workspace: Workspace }): ReactElement {
  const { controller, status } = useController(workspace);
  useWindowEvent('keydown', (event) => {
    const key = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase();
    if ((key !== 'z' && key !== 'y') || document.querySelector(KEEPS_ITS_KEYS)) return;
    event.preventDefault();
    void controller?.travel(key === 'z' && !event.shiftKey ? -1 : 1);
  });
  const buttons = [
    { label: 'Undo', keys: 'Ctrl+Z', Icon: IconArrowBackUp, direction: -1, isIdle: !status?.canUndo },
    { label: 'Redo', keys: 'Ctrl+Shift+Z', Icon: IconArrowForwardUp, direction: 1, isIdle: !status?.canRedo },
  ] as const;
  return (
    <ActionIcon.Group>
      {/* One that was truly disabled would lose the focus with the last step. */}
      {buttons.map(({ label, keys, Icon, direction, isIdle }) => (
        <ActionIcon
          key={label}
          variant="default"
          size={30}
          aria-label={label}
          title={`${label} (${keys})`}
          aria-disabled={isIdle}
          data-disabled={isIdle || undefined}
          onClick={() => void controller?.travel(direction)}
        >
          <Icon size={17} />
        </ActionIcon>
      ))}
    </ActionIcon.Group>
  );
}
