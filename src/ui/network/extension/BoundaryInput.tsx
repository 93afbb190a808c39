import { Button, Select } from '@mantine/core';
import { IconUpload } from '@tabler/icons-react';
import { type ReactElement, useState } from 'react';
import { boundaryOfNetwork, extend, openNamedRegion, regionNames } from '../../../state/network/extension';
import { openFiles } from '../../../state/network/fileImport';
import type { Purpose } from '../../../state/network/mapTool';
import type { LoadedNetwork } from '../../../state/network/study';
import { OpenButton } from '../../controls/OpenButton';
import { drawOnMap } from '../map/drawOnMap';

const MAX_NAMES_SHOWN = 50;

/** `fallback` says what counts without a boundary. */
export function BoundaryInput({
  network,
  label,
  fallback,
}: {
  network: LoadedNetwork;
  label?: string;
  fallback: string;
}): ReactElement {
  const [names, setNames] = useState<string[] | null>(null);
  const { boundary, region } = network.inputs.main.options;
  const own = (boundary ?? region) && boundaryOfNetwork(network)?.name;
  const loadNames = (): void => {
    if (!names && network.map.space === 'geographic') regionNames().then(setNames, () => undefined);
  };
  const drawButton = (purpose: Purpose, text: string): ReactElement => (
    <Button size="xs" variant="default" onClick={() => drawOnMap(purpose)}>
      {text}
    </Button>
  );
  return (
    <div>
      <Select
        label={label}
        aria-label={label ?? 'Boundary'}
        placeholder={fallback}
        searchable
        clearable
        selectFirstOptionOnChange
        limit={MAX_NAMES_SHOWN}
        clearButtonProps={{ 'aria-label': 'Remove the boundary' }}
        nothingFoundMessage={
          names
            ? 'No such country or US state'
            : network.map.space === 'geographic'
              ? 'Loading the names…'
              : 'Open a file, or draw it'
        }
        comboboxProps={{ keepMounted: false }}
        data={[...new Set([...(own ? [own] : []), ...(names ?? [])])]}
        value={own ?? null}
        allowDeselect={false}
        onFocus={({ currentTarget }) => (currentTarget.select(), loadNames())}
        onKeyDown={({ key, currentTarget }) => {
          // No option is selected for what was typed before the names came.
          const typed = currentTarget.value.trim();
          if (key === 'Enter' && typed && typed !== own && !document.querySelector('[data-combobox-selected]'))
            void openNamedRegion(typed);
        }}
        onChange={(name) =>
          void (name === null
            ? extend({ boundary: undefined, region: undefined })
            : name !== own && openNamedRegion(name))
        }
      />
      <div className="data-buttons">
        <OpenButton
          label="Boundary file"
          icon={<IconUpload size={15} />}
          open={(files) => openFiles(files, 'boundary')}
        >
          From a file
        </OpenButton>
        {drawButton('boundary', 'Draw')}
        {boundaryOfNetwork(network) && drawButton('boundary-part', 'Add a part')}
        {boundaryOfNetwork(network) && drawButton('boundary-cut', 'Cut a part')}
      </div>
    </div>
  );
}
