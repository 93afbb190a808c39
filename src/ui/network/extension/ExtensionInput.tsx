import { Button, Checkbox, Group } from '@mantine/core';
import { IconMapPin, IconTable } from '@tabler/icons-react';
import { lazy, type ReactElement, useState } from 'react';
import { counted } from '../../../common/wording';
import type { Extension } from '../../../data/dataset';
import { extend } from '../../../state/network/extension';
import { openFiles } from '../../../state/network/fileImport';
import type { LoadedNetwork } from '../../../state/network/study';
import { OpenButton } from '../../controls/OpenButton';
import { DialogBoundary } from '../../shell/Boundary';
import { LinkButton } from '../../shell/LinkButton';
import { NumberSetting } from '../inputs/NumberSetting';
import { BoundaryInput } from './BoundaryInput';

const StationsDialog = lazy(() => import('./StationsDialog'));

export function ExtensionInput({ network, extension }: { network: LoadedNetwork; extension: Extension }): ReactElement {
  const [showsStations, setShowsStations] = useState(false);
  const [{ dataset, map }, { landOnly = false, candidates }] = [network, network.inputs.main.options];
  const existing = extension.stations.filter(({ isExisting }) => isExisting).length;
  return (
    <>
      <Group gap="xs" wrap="nowrap" align="baseline" fz="sm" fw={600}>
        Add
        <NumberSetting setting="size" aria-label="Stations to add" min={1} max={dataset.labels.length} w={84} />
        stations within
      </Group>
      <BoundaryInput network={network} fallback="The outline of the sites" />
      {map.space === 'geographic' && (
        <Checkbox
          size="xs"
          label="On land only"
          checked={landOnly}
          onChange={() => void extend({ landOnly: !landOnly || undefined })}
        />
      )}
      <div className="data-buttons">
        {extension.stations.length > 0 && (
          <Button
            size="xs"
            variant="default"
            leftSection={<IconTable size={15} />}
            onClick={() => setShowsStations(true)}
          >
            {counted(existing, 'existing site')}
          </Button>
        )}
        <OpenButton
          label="Candidates file"
          icon={<IconMapPin size={15} />}
          open={(files) => openFiles(files, 'candidates')}
        >
          Own candidates
        </OpenButton>
        {candidates && <LinkButton onClick={() => void extend({ candidates: undefined })}>Back to a grid</LinkButton>}
      </div>
      {showsStations && (
        <DialogBoundary close={() => setShowsStations(false)}>
          <StationsDialog network={network} stations={extension.stations} close={() => setShowsStations(false)} />
        </DialogBoundary>
      )}
    </>
  );
}
