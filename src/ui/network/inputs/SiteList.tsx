import { MultiSelect } from '@mantine/core';
import { type ReactElement, useMemo, useState } from 'react';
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
  const [search, setSearch] = useState('');
  // A field has too many cells for an option each.
  const sites = settings[list];
  const options = useMemo(() => {
    const [found, wanted] = [[] as number[], search.trim().toLowerCase()];
    for (let site = 0; site < network.dataset.labels.length && found.length < MAX_OPTIONS_SHOWN; site++)
      if (siteTitle(network, site).toLowerCase().includes(wanted)) found.push(site);
    return [...new Set([...found, ...sites])].map((site) => ({ value: String(site), label: siteTitle(network, site) }));
  }, [network, search, sites]);
  const fault = findFault(network.dataset, settings);
  return (
    <MultiSelect
      label={label}
      placeholder={settings[list].length === 0 ? 'None' : undefined}
      error={fault?.setting === list && fault.message}
      classNames={{ pillsList: 'rule-pills table-scroll' }}
      searchable
      searchValue={search}
      onSearchChange={setSearch}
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
