import { Button, Group, Modal, Textarea } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { openPasted } from '../../../state/network/fileImport';

/** The text outlives the dialog, so that a refused table can be mended. */
export function PasteDialog({ isOpen, close }: { isOpen: boolean; close: () => void }): ReactElement {
  const [text, setText] = useState('');
  const submit = (): void => {
    close();
    void openPasted(text);
  };
  return (
    <Modal opened={isOpen} onClose={close} title="Paste a table" size="lg" closeButtonProps={{ 'aria-label': 'Close' }}>
      <Textarea
        data-autofocus
        label="A covariance matrix, readings or coordinates"
        description="Copied from a spreadsheet or a text file, with or without labels. Coordinates need a header: id, lon, lat or id, x, y."
        placeholder={'north\tsouth\n4.0\t1.5\n1.5\t3.0'}
        rows={10}
        wrap="off"
        spellCheck={false}
        styles={{ input: { fontFamily: 'monospace' } }}
        value={text}
        onChange={(event) => setText(event.currentTarget.value)}
      />
      <Group justify="end" mt="sm">
        <Button disabled={text.trim() === ''} onClick={submit}>
          Use this table
        </Button>
      </Group>
    </Modal>
  );
}
