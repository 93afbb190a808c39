import './preview.css';
import { Alert, Button, Group, Tabs } from '@mantine/core';
import { useMediaQuery } from '@mantine/hooks';
import { type ReactElement, useState } from 'react';
import { counted } from '../../../common/wording';
import { acceptDraft, closeDraft, editDraft, useDraft } from '../../../state/network/draft';
import { groupName } from '../../../study/fileGroup';
import { Dialog } from '../../shell/Dialog';
import { CovarianceTab } from './CovarianceTab';
import { FileTab } from './FileTab';
import { ModelTab } from './ModelTab';

export default function PreviewDialog(): ReactElement {
  const { inputs, firstTab, assembly, progress } = useDraft();
  const [opened] = useState(inputs);
  const isNarrow = useMediaQuery('(width < 760px)', false, { getInitialValueInEffect: false });
  return (
    <Dialog
      close={closeDraft}
      closeOnClickOutside={false}
      /* A slip must not throw away changes. */
      closeOnEscape={inputs === opened}
      title={inputs && groupName(inputs.main)}
      size={1040}
      fullScreen={isNarrow}
      classNames={{ title: 'data-title', body: 'preview' }}
    >
      <Tabs defaultValue={firstTab} keepMounted={false} className="preview-tabs">
        <Tabs.List>
          <Tabs.Tab value="main">File</Tabs.Tab>
          {inputs?.sites && <Tabs.Tab value="sites">Sites</Tabs.Tab>}
          <Tabs.Tab value="covariance">Covariance</Tabs.Tab>
          <Tabs.Tab value="model">Model and grid</Tabs.Tab>
        </Tabs.List>
        <Tabs.Panel value="main">
          <FileTab file="main" />
        </Tabs.Panel>
        <Tabs.Panel value="sites">
          <FileTab file="sites" />
        </Tabs.Panel>
        <Tabs.Panel value="covariance">
          <CovarianceTab />
        </Tabs.Panel>
        <Tabs.Panel value="model">
          <ModelTab />
        </Tabs.Panel>
      </Tabs>
      <div className="preview-foot">
        <Outcome />
        <Group gap="xs" justify="end">
          <span className="help progress" role="status">
            {progress && `${progress}…`}
          </span>
          <Button variant="default" onClick={closeDraft}>
            Cancel
          </Button>
          <Button disabled={progress !== null || !assembly?.network} onClick={acceptDraft}>
            Use these data
          </Button>
        </Group>
      </div>
    </Dialog>
  );
}

function Outcome(): ReactElement {
  const { assembly, progress, error } = useDraft();
  const { fault, network } = assembly ?? {};
  return (
    <div className="outcome" data-stale={progress !== null} tabIndex={0} role="group" aria-label="What comes of it">
      {(fault ?? error) && (
        <Alert color={fault?.choices.length ? 'blue' : 'red'} p="xs">
          {fault?.message ?? error}
          <Group gap="xs" mt={fault?.choices.length ? 'xs' : 0}>
            {fault?.choices.map(({ label, options }) => (
              <Button key={label} size="compact-sm" onClick={() => editDraft(fault.file, options)}>
                {label}
              </Button>
            ))}
          </Group>
        </Alert>
      )}
      {network && (
        <>
          <strong>{counted(network.dataset.labels.length, 'site')} to choose from</strong>
          <ul className="help notes">
            {[...network.dataset.notes, ...network.map.notes].map((note, index) => (
              <li key={index}>{note}</li>
            ))}
          </ul>
        </>
      )}
    </div>
  );
}
