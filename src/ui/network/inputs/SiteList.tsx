import { MultiSelect } from '@mantine/core';
import { type ReactElement, useMemo } from 'react';
import { findFault } from '../../../network/faults';
import { changeSites, type LoadedNetwork, useStudy } from '../../../state/network/study';
import { changeTargets } from '../../../state/network/targets';
import { siteTitle } from '../siteText';

const MAX_OPTIONS_SHOWN = 100;

interface SiteListProps {
  network: LoadedNetwork;
  list: 'required' | 'forbidden' | 'targets';
  label: string;
}

export function SiteList({ network, list, label }: SiteListProps): ReactElement {
  const settings = useStudy((study) => study.settings);
  const options = useMemo(
    () => network.dataset.labels.map((_, site) => ({ value: String(site), label: siteTitle(network, site) })),
    [network],
  );
  const fault = findFault(network.dataset, settings);
  return (
    <MultiSelect
      label={label}
      placeholder={settings[list].length === 0 ? 'None' : undefined}
      error={fault?.setting === list && fault.message}
      classNames={{ pillsList: 'rule-pills' }}
      searchable
      selectFirstOptionOnChange
      limit={MAX_OPTIONS_SHOWN}
      nothingFoundMessage="No such site"
      comboboxProps={{ keepMounted: false }}
      data={options}
      value={settings[list].map(String)}
      onChange={(sites) =>
        list === 'targets' ? changeTargets(sites.map(Number)) : changeSites({ [list]: sites.map(Number) })
      }
    />
  );
}
