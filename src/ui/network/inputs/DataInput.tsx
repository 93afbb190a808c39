import { Button, FileButton, Group, Loader, Modal, Textarea } from '@mantine/core';
import { IconClipboardText, IconMapPin, IconUpload } from '@tabler/icons-react';
import { type ReactElement, type ReactNode, useRef, useState } from 'react';
import { openExample, openFiles, openPasted, useIntake } from '../../../state/intake';
import type { LoadedNetwork } from '../../../state/study';
import { counted } from '../../../wording';
import { Panel } from '../../shell/Panel';

export function DataInput({ network }: { network: LoadedNetwork | null }): ReactElement {
  const isReading = useIntake((intake) => intake.isReading);
  const [isPasting, setPasting] = useState(false);
  const example = (
    <Button size="compact-xs" variant="subtle" color="var(--bound)" onClick={() => void openExample()}>
      Load the example
    </Button>
  );
  return (
    <Panel
      title="Data"
      className="data-panel"
      actions={isReading ? <Loader size={20} role="img" aria-label="Reading" /> : example}
    >
      {network && (
        <>
          <p className="data-title">{network.title}</p>
          <p className="help">
            {counted(network.dataset.labels.length, 'site')}.{' '}
            {[...network.dataset.notes, ...network.map.notes].join(' ')}
            {network.sitesTitle && ` Coordinates: ${network.sitesTitle}.`}
          </p>
        </>
      )}
      <div className="data-buttons">
        <OpenButton label="Matrix files" icon={<IconUpload size={15} />}>
          Open a file
        </OpenButton>
        <Button
          size="xs"
          variant="default"
          leftSection={<IconClipboardText size={15} />}
          onClick={() => setPasting(true)}
        >
          Paste
        </Button>
        <OpenButton label="Coordinates file" icon={<IconMapPin size={15} />} asSites>
          Add coordinates
        </OpenButton>
      </div>
      <p className="help">
        Or drop a file: a covariance matrix (CSV, TSV, text or MATLAB), or readings with a column for each site. It
        never leaves your computer.
      </p>
      <PasteDialog isOpen={isPasting} close={() => setPasting(false)} />
    </Panel>
  );
}

interface OpenButtonProps {
  label: string;
  icon: ReactNode;
  asSites?: boolean;
  children: ReactNode;
}

function OpenButton({ label, icon, asSites = false, children }: OpenButtonProps): ReactElement {
  const reset = useRef<() => void>(null);
  const open = (picked: File[] | File | null): void => {
    const files = [picked ?? []].flat();
    if (files.length > 0) void openFiles(files, { asSites });
    // So that the same file can be picked again once it has been mended.
    reset.current?.();
  };
  return (
    <FileButton onChange={open} resetRef={reset} multiple={!asSites} inputProps={{ 'aria-label': label }}>
      {(props) => (
        <Button {...props} size="xs" variant="default" leftSection={icon}>
          {children}
        </Button>
      )}
    </FileButton>
  );
}

/** The text outlives the dialog, so that a refused table can be mended. */
function PasteDialog({ isOpen, close }: { isOpen: boolean; close: () => void }): ReactElement {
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
