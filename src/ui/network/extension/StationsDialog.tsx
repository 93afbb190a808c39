import { Button, Checkbox, Group, Stack, TextInput } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { counted, formatCount } from '../../../common/wording';
import type { Station } from '../../../data/extension/stations';
import { extend, withExisting } from '../../../state/network/extension';
import type { LoadedNetwork } from '../../../state/network/study';
import { Dialog } from '../../shell/Dialog';
import { LinkButton } from '../../shell/LinkButton';

const MAX_SHOWN = 60;

export default function StationsDialog({
  network,
  stations,
  close,
}: {
  network: LoadedNetwork;
  stations: Station[];
  close: () => void;
}): ReactElement {
  const labelsWhere = (test: (station: Station) => boolean): Set<string> =>
    new Set(stations.filter(test).map(({ label }) => label));
  const [existing, setExisting] = useState(() => labelsWhere(({ isExisting }) => isExisting));
  const [query, setQuery] = useState('');
  const titleOf = ({ label, name }: Station): string => (name ? `${name} (${label})` : label);
  const found = stations.filter((station) => titleOf(station).toLowerCase().includes(query.trim().toLowerCase()));
  const accept = (): void => {
    void extend(withExisting(network, (label) => existing.has(label)));
    close();
  };
  return (
    <Dialog title="Existing sites" close={close}>
      <TextInput
        data-autofocus
        size="xs"
        label="Find by label or name"
        value={query}
        onChange={(event) => setQuery(event.currentTarget.value)}
      />
      <Group gap="xs" my="xs">
        <LinkButton onClick={() => setExisting(labelsWhere(({ reports }) => reports))}>Those that report</LinkButton>
        <LinkButton onClick={() => setExisting(labelsWhere(() => true))}>All</LinkButton>
        <LinkButton onClick={() => setExisting(new Set())}>None</LinkButton>
      </Group>
      <Stack gap={6} mah="45vh" style={{ overflowY: 'auto' }} p={2}>
        {found.slice(0, MAX_SHOWN).map((station) => (
          <Checkbox
            key={station.label}
            size="xs"
            label={`${titleOf(station)}${station.reports ? '' : ', which does not report'}`}
            checked={existing.has(station.label)}
            onChange={() => setExisting(labelsWhere(({ label }) => existing.has(label) !== (label === station.label)))}
          />
        ))}
      </Stack>
      {found.length > MAX_SHOWN && (
        <p className="help">
          The first {MAX_SHOWN} of {formatCount(found.length)} sites. Type to find another.
        </p>
      )}
      <Group justify="end" mt="sm">
        <Button onClick={accept}>Count {counted(existing.size, 'site')} as existing</Button>
      </Group>
    </Dialog>
  );
}
