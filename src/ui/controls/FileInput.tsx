import { Button, CloseButton } from '@mantine/core';
import { IconUpload } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import type { ModelFiles, ModelRole } from '../../data/inverse/modelFiles';
import type { FileSlot } from '../../state/fileSlot';
import { FileAlert } from '../shell/FileAlert';
import { OpenButton } from './OpenButton';

interface FileInputProps<Role extends ModelRole> {
  slot: FileSlot<Role>;
  help: string;
  summary: (content: Required<ModelFiles>[Role]) => string;
}

export function SlotButton<Role extends ModelRole>({ slot }: { slot: FileSlot<Role> }): ReactElement {
  return (
    <OpenButton label={`${slot.title} file`} icon={<IconUpload size={15} />} open={([file]) => slot.open(file)}>
      {slot.title}
    </OpenButton>
  );
}

export function FileInput<Role extends ModelRole>({ slot, help, summary }: FileInputProps<Role>): ReactElement {
  const { held, isReading } = slot.use();
  const text = isReading ? 'Reading…' : held && `${held.file.name}: ${summary(held.content)}.`;
  return (
    <div className="file-slot">
      <SlotButton slot={slot} />
      {text && <CloseButton aria-label={`Remove: ${slot.title}`} onClick={() => slot.drop()} />}
      <p className="help" data-filled={Boolean(text)}>
        {text ?? help}
      </p>
    </div>
  );
}

export function SlotAlert<Role extends ModelRole>({ slot }: { slot: FileSlot<Role> }): ReactElement | null {
  const fileError = slot.use((state) => state.fileError);
  if (!fileError) return null;
  const { source, message, choices } = fileError;
  return (
    <FileAlert
      source={source}
      message={message}
      isQuestion={choices.length > 0}
      dismiss={() => slot.use.setState({ fileError: null })}
    >
      {choices.length > 0 &&
        choices.map(({ label, choose }) => (
          <Button key={label} size="xs" onClick={choose}>
            {label}
          </Button>
        ))}
    </FileAlert>
  );
}
