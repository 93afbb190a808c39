import { FileButton, Group } from '@mantine/core';
import { IconChevronDown, IconChevronUp, IconMapPin, IconUpload } from '@tabler/icons-react';
import { type ReactElement, useRef, useState } from 'react';
import { counted } from '../../../common/wording';
import { EXAMPLES } from '../../../data/examples';
import { openDraft } from '../../../state/network/draft';
import { openExample, openFiles } from '../../../state/network/fileImport';
import { cancelReading, useFileImport } from '../../../state/network/reading';
import type { LoadedNetwork } from '../../../state/network/study';
import { openAnyFiles } from '../../../state/studyActions';
import { groupName } from '../../../study/fileGroup';
import { OpenButton } from '../../controls/OpenButton';
import { ExampleMenu } from '../../shell/ExampleMenu';
import { LinkButton } from '../../shell/LinkButton';
import { Notes } from '../../shell/Notes';
import { Panel } from '../../shell/Panel';
import { PasteDialog } from './PasteDialog';
import { SeedInput } from './SeedInput';

export function DataInput({ network }: { network: LoadedNetwork | null }): ReactElement {
  const progress = useFileImport((fileImport) => fileImport.progress);
  const [isPasting, setPasting] = useState(false);
  const actions = progress ? (
    <LinkButton onClick={cancelReading}>Cancel</LinkButton>
  ) : (
    <>
      <LinkButton onClick={() => setPasting(true)}>Paste</LinkButton>
      <ExampleMenu examples={EXAMPLES} open={openExample} />
    </>
  );
  return (
    <Panel title="Data" topic="data" className="data-panel" actions={actions}>
      <DropZone progress={progress} />
      {network && <DataSummary network={network} />}
      <PasteDialog isOpen={isPasting} close={() => setPasting(false)} />
    </Panel>
  );
}

/** The whole page takes a drop, and this shows it. */
function DropZone({ progress }: { progress: string | null }): ReactElement {
  const reset = useRef<() => void>(null);
  const open = (files: File[]): void => {
    if (files.length > 0) void openAnyFiles(files, openFiles);
    // So that the same file can be picked again once it has been mended.
    reset.current?.();
  };
  return (
    <FileButton onChange={open} resetRef={reset} multiple inputProps={{ 'aria-label': 'Matrix files' }}>
      {(props) => (
        <button {...props} type="button" className="drop-zone">
          <b>
            <IconUpload size={15} aria-hidden /> Drop or open files
          </b>
          <span role="status">
            {progress
              ? `${progress}…`
              : 'Readings, coordinates, a matrix or a boundary. They never leave your computer.'}
          </span>
        </button>
      )}
    </FileButton>
  );
}

function DataSummary({ network: { inputs, dataset, map } }: { network: LoadedNetwork }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const notes = [...dataset.notes, ...map.notes];
  const count = counted(dataset.labels.length, dataset.extension ? 'candidate' : map.grid ? 'cell' : 'site');
  const Chevron = isOpen ? IconChevronUp : IconChevronDown;
  return (
    <>
      <p className="data-title">
        <b title={groupName(inputs.main)}>{groupName(inputs.main)}</b> <span>{count}</span>
      </p>
      <Group gap={0} justify="space-between" mx={-7}>
        <LinkButton onClick={() => openDraft(inputs)}>Preview and options</LinkButton>
        <LinkButton aria-expanded={isOpen} rightSection={<Chevron size={14} />} onClick={() => setOpen(!isOpen)}>
          {notes.length > 0 ? counted(notes.length, 'note') : 'More'}
        </LinkButton>
      </Group>
      <div hidden={!isOpen}>
        <Notes notes={[...notes, ...(inputs.sites ? [`Coordinates: ${groupName(inputs.sites)}.`] : [])]} />
        <div className="data-buttons">
          <OpenButton
            label="Coordinates file"
            icon={<IconMapPin size={15} />}
            multiple
            open={(files) => openFiles(files, 'sites')}
          >
            Open a file as coordinates
          </OpenButton>
        </div>
      </div>
      <SeedInput />
    </>
  );
}
