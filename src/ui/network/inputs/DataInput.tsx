import { Button } from '@mantine/core';
import { IconAdjustmentsHorizontal, IconClipboardText, IconMapPin, IconUpload } from '@tabler/icons-react';
import { type ReactElement, useState } from 'react';
import { counted } from '../../../common/wording';
import { openDraft } from '../../../state/network/draft';
import { openFiles } from '../../../state/network/fileImport';
import { cancelReading, useFileImport } from '../../../state/network/reading';
import type { LoadedNetwork } from '../../../state/network/study';
import { groupName } from '../../../study/fileGroup';
import { OpenButton } from '../../controls/OpenButton';
import { LinkButton } from '../../shell/LinkButton';
import { Notes } from '../../shell/Notes';
import { Panel } from '../../shell/Panel';
import { ExampleMenu, SeedInput } from './ExampleMenu';
import { PasteDialog } from './PasteDialog';

export function DataInput({ network }: { network: LoadedNetwork | null }): ReactElement {
  const progress = useFileImport((fileImport) => fileImport.progress);
  const [isPasting, setPasting] = useState(false);
  const reading = (
    <>
      <span className="help progress" role="status">
        {progress}…
      </span>
      <LinkButton onClick={cancelReading}>Cancel</LinkButton>
    </>
  );
  return (
    <Panel title="Data" className="data-panel" actions={progress ? reading : <ExampleMenu />}>
      {network && <DataSummary network={network} />}
      <div className="data-buttons">
        <OpenButton label="Matrix files" icon={<IconUpload size={15} />} multiple open={openFiles}>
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
        <OpenButton
          label="Coordinates file"
          icon={<IconMapPin size={15} />}
          multiple
          open={(files) => openFiles(files, 'sites')}
        >
          Add coordinates
        </OpenButton>
      </div>
      <p className="help">
        Or drop files as you downloaded them: readings, a covariance matrix or coordinates, as CSV, Excel, NetCDF, zip
        and more. They never leave your computer.
      </p>
      <PasteDialog isOpen={isPasting} close={() => setPasting(false)} />
    </Panel>
  );
}

function DataSummary({ network: { inputs, dataset, map } }: { network: LoadedNetwork }): ReactElement {
  const [first, ...others] = [...dataset.notes, ...map.notes];
  return (
    <>
      <p className="data-title">{groupName(inputs.main)}</p>
      <p className="help">
        {counted(dataset.labels.length, dataset.extension ? 'candidate' : map.grid ? 'cell' : 'site')}. {first}{' '}
        {inputs.sites && `Coordinates: ${groupName(inputs.sites)}.`}
      </p>
      <Notes notes={others} />
      <SeedInput />
      <Button
        fullWidth
        variant="default"
        mt="xs"
        size="xs"
        leftSection={<IconAdjustmentsHorizontal size={15} />}
        onClick={() => openDraft(inputs)}
      >
        Preview and options
      </Button>
    </>
  );
}
