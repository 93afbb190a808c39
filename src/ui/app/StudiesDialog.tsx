import { Button, Group } from '@mantine/core';
import { IconPlus, IconUpload } from '@tabler/icons-react';
import { type ReactElement, useEffect, useState } from 'react';
import type { Entry } from '../../state/studies/database';
import { list, useStorage } from '../../state/studies/storage';
import { beginAnew, openStudyFile } from '../../state/studyActions';
import { FilePicker } from '../controls/OpenButton';
import { Dialog } from '../shell/Dialog';
import { HelpLink } from '../shell/HelpLink';
import type { Workspace } from './workspaces';
import { Notices } from './Notices';
import { StudyRow } from './StudyRow';

export default function StudiesDialog({ workspace, close }: { workspace: Workspace; close: () => void }): ReactElement {
  const changes = useStorage((storage) => storage.changes);
  const [entries, setEntries] = useState<Entry[]>([]);
  useEffect(() => {
    let isCurrent = true;
    void list().then((fresh) => isCurrent && setEntries((shown) => inOrderOf(shown, fresh)));
    return () => void (isCurrent = false);
  }, [changes]);
  const closing = (work: Promise<unknown>): void => {
    void work;
    close();
  };

  return (
    <Dialog title="Studies" close={close}>
      <Notices isInDialog />
      <Group gap="xs">
        <Button
          size="xs"
          variant="default"
          leftSection={<IconPlus size={15} />}
          onClick={() => closing(beginAnew(workspace.name))}
        >
          New study
        </Button>
        <FilePicker label="Study file" icon={<IconUpload size={15} />} open={([file]) => closing(openStudyFile(file))}>
          Open a study file
        </FilePicker>
      </Group>
      <ul className="studies" aria-label="Saved studies" tabIndex={-1}>
        {entries.map((entry) => (
          <StudyRow key={entry.id} entry={entry} closing={closing} />
        ))}
      </ul>
      <p className="help">
        Studies are saved in this browser as you work, and nowhere else. Clearing its site data deletes them, and Safari
        may clear them after a week in which you have not used Vantage. Download those that matter.{' '}
        <HelpLink topic="studies" title="Studies" />
      </p>
    </Dialog>
  );
}

/** Rows do not move while someone aims at them. */
function inOrderOf(shown: Entry[], fresh: Entry[]): Entry[] {
  const rankOf = ({ id }: Entry): number => shown.findIndex((entry) => entry.id === id);
  return fresh.toSorted((a, b) => rankOf(a) - rankOf(b));
}
