import { Button, Group, TextInput } from '@mantine/core';
import { type ReactElement, useRef, useState } from 'react';
import type { Entry } from '../../state/studies/database';
import { isUnsaved } from '../../state/studies/storage';
import { copyStudy, isOnShow, openStored, removeStudy, renameStudy, studyOf } from '../../state/studyActions';
import { MAX_NAME_LENGTH } from '../../study/study';
import { downloadStudy } from '../shell/downloadStudy';
import { LinkButton } from '../shell/LinkButton';
import { WORKSPACES } from './workspaces';

const WHEN = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export function StudyRow({
  entry,
  closing,
}: {
  entry: Entry;
  closing: (work: Promise<unknown>) => void;
}): ReactElement {
  const { id, name, summary, usedAt } = entry;
  const row = useRef<HTMLLIElement>(null);
  const [mode, setMode] = useState<'rename' | 'delete' | null>(null);
  const [typed, setTyped] = useState('');
  const finish = (): void => {
    setMode(null);
    setTimeout(() => row.current?.querySelector('button')?.focus());
  };
  const cancel = (
    <Button size="xs" variant="default" autoFocus={mode === 'delete'} onClick={finish}>
      Cancel
    </Button>
  );
  const facts = [
    WORKSPACES.find((workspace) => workspace.name === entry.workspace)?.title,
    isOnShow(entry) ? 'open now' : WHEN.format(usedAt),
    isUnsaved(id) && 'not saved',
  ];

  const remove = (): void => {
    row.current?.parentElement?.focus();
    setMode(null);
    void removeStudy(entry);
  };
  const actions = {
    Open: () => closing(openStored(entry)),
    Rename: () => (setTyped(name), setMode('rename')),
    Copy: () => void copyStudy(entry),
    Download: () => void downloadStudy(() => studyOf(entry)),
    Delete: () => setMode('delete'),
  };
  return (
    <li ref={row}>
      <b>{name}</b>
      <p className="help">
        {facts.filter(Boolean).join(' · ')}. {summary}
      </p>
      {mode === 'rename' && (
        <form
          onSubmit={(event) => {
            event.preventDefault();
            if (typed.trim()) void renameStudy(entry, typed.trim());
            finish();
          }}
        >
          <TextInput
            size="xs"
            aria-label="New name"
            data-mantine-stop-propagation
            onKeyDown={({ key }) => key === 'Escape' && finish()}
            autoFocus
            maxLength={MAX_NAME_LENGTH}
            value={typed}
            onFocus={({ target }) => target.select()}
            onChange={({ target }) => setTyped(target.value)}
          />
          <Button size="xs" type="submit">
            Rename
          </Button>
          {cancel}
        </form>
      )}
      {mode === 'delete' && (
        <Group gap="xs" mt={4}>
          <Button size="xs" color="red" onClick={remove}>
            Delete for good
          </Button>
          {cancel}
        </Group>
      )}
      {!mode && (
        <Group gap={2} mt={4} ml={-7}>
          {Object.entries(actions).map(([action, run]) => (
            <LinkButton key={action} aria-label={`${action} ${name}`} onClick={run}>
              {action}
            </LinkButton>
          ))}
        </Group>
      )}
    </li>
  );
}
