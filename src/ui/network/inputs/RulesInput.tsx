import { Button, MultiSelect, Stack } from '@mantine/core';
import { type ReactElement, useMemo } from 'react';
import { findFault } from '../../../problems/entropy/validate';
import { changeSettings, keepExistingSites, type LoadedNetwork, useStudy } from '../../../state/study';
import { LinkButton } from '../../shell/LinkButton';
import { Panel } from '../../shell/Panel';
import { siteTitle } from '../siteText';

const RULES = [
  { rule: 'required', label: 'Required sites' },
  { rule: 'forbidden', label: 'Forbidden sites' },
] as const;
const MAX_OPTIONS_SHOWN = 100;

export function RulesInput({ network }: { network: LoadedNetwork }): ReactElement {
  const settings = useStudy((study) => study.settings);
  const options = useMemo(
    () => network.dataset.labels.map((_, site) => ({ value: String(site), label: siteTitle(network, site) })),
    [network],
  );
  const fault = findFault(network.dataset, settings);
  const clear = settings.required.length + settings.forbidden.length > 0 && (
    <LinkButton onClick={() => changeSettings({ required: [], forbidden: [] })}>Clear the rules</LinkButton>
  );
  return (
    <Panel title="Rules" className="rules-panel" actions={clear}>
      <Stack gap="xs">
        {RULES.map(({ rule, label }) => (
          <MultiSelect
            key={rule}
            label={label}
            placeholder={settings[rule].length === 0 ? 'None' : undefined}
            error={fault?.setting === rule && fault.message}
            classNames={{ pillsList: 'rule-pills' }}
            searchable
            selectFirstOptionOnChange
            limit={MAX_OPTIONS_SHOWN}
            nothingFoundMessage="No such site"
            comboboxProps={{ keepMounted: false }}
            data={options}
            value={settings[rule].map(String)}
            onChange={(sites) => changeSettings({ [rule]: sites.map(Number) })}
          />
        ))}
        {Boolean(network.model?.gridCount) && (
          <Button size="xs" variant="default" onClick={keepExistingSites}>
            Require all existing sites
          </Button>
        )}
      </Stack>
      <p className="help">Click a site on the map to require it, again to forbid it, and again to free it.</p>
    </Panel>
  );
}
