import { Button, Group } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { isUnsaved, useStorage } from '../../state/studies/storage';
import { useControllers } from '../../state/studyActions';
import { reload } from '../../state/updates';
import { downloadStudy } from './downloadStudy';

/** A reload would lose a study that the browser has not stored, and the dialog that downloads it may be what has failed. */
export function RecoveryButtons({ children }: { children?: ReactNode }): ReactElement {
  useStorage();
  const unsaved = Object.values(useControllers()).filter((controller) =>
    isUnsaved(controller.use.getState()?.id ?? ''),
  );
  const downloadAll = (): void => unsaved.forEach(({ study }) => study && void downloadStudy(() => study));
  return (
    <Group gap="xs" mt="xs">
      {unsaved.length > 0 && (
        <Button size="xs" onClick={downloadAll}>
          Download unsaved work first
        </Button>
      )}
      <Button size="xs" variant={unsaved.length > 0 ? 'default' : 'filled'} onClick={() => void reload()}>
        Reload
      </Button>
      {children}
    </Group>
  );
}
