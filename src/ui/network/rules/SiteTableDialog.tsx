import { Button, NativeSelect, TextInput } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { formatCount } from '../../../common/wording';
import { editSite, type Role, roleOf, setRole } from '../../../state/network/rules';
import { type LoadedNetwork, useStudy } from '../../../state/network/study';
import { AmountField } from '../../controls/AmountField';
import { Dialog } from '../../shell/Dialog';
import { siteTitle } from '../siteText';

const ROLES: { value: Role; label: string }[] = [
  { value: 'free', label: 'Free' },
  { value: 'required', label: 'Required' },
  { value: 'forbidden', label: 'Forbidden' },
  { value: 'targets', label: 'Target' },
];
const ROWS_AT_A_TIME = 40;

export default function SiteTableDialog({
  network,
  close,
}: {
  network: LoadedNetwork;
  close: () => void;
}): ReactElement {
  const { dataset, map } = network;
  const [query, setQuery] = useState('');
  const [rowCount, setRowCount] = useState(ROWS_AT_A_TIME);
  // The roles are read from the settings.
  useStudy((study) => study.settings);
  const found = [...dataset.labels.keys()].filter((site) =>
    siteTitle(network, site).toLowerCase().includes(query.trim().toLowerCase()),
  );
  return (
    <Dialog title="Table of sites" close={close}>
      <TextInput
        data-autofocus
        size="xs"
        label="Find by label or name"
        value={query}
        onChange={(event) => setQuery(event.currentTarget.value)}
      />
      <p className="help">
        {found.length > rowCount && `The first ${rowCount} of ${formatCount(found.length)} sites. `}
        Changes apply at once. For many sites, put cost, group and status in the file of coordinates.
      </p>
      <table className="sites site-table">
        <thead>
          <tr>
            {['Site', 'Role', 'Cost', 'Group'].map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {found.slice(0, rowCount).map((site) => {
            const label = dataset.labels[site];
            return (
              <tr key={site}>
                <th scope="row">{siteTitle(network, site)}</th>
                <td>
                  <NativeSelect
                    size="xs"
                    aria-label={`Role of ${label}`}
                    data={ROLES}
                    value={roleOf(site)}
                    onChange={(event) => setRole([site], event.currentTarget.value as Role)}
                  />
                </td>
                <td>
                  <AmountField
                    aria-label={`Cost of ${label}`}
                    value={map.costs[site]}
                    change={(cost) => editSite(label, { cost })}
                  />
                </td>
                <td>
                  <TextInput
                    size="xs"
                    aria-label={`Group of ${label}`}
                    defaultValue={map.groups[site]}
                    onChange={(event) => editSite(label, { group: event.currentTarget.value.trim() })}
                  />
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {found.length > rowCount && (
        <Button mt="xs" size="xs" variant="default" onClick={() => setRowCount(rowCount + ROWS_AT_A_TIME)}>
          Show more
        </Button>
      )}
    </Dialog>
  );
}
