import { Button, Menu } from '@mantine/core';
import { useFileDialog } from '@mantine/hooks';
import { IconPlus } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { leastDistance } from '../../../common/rules';
import { rounded } from '../../../common/wording';
import { groupNames } from '../../../data/rules/groups';
import { openFiles } from '../../../state/network/fileImport';
import { useMapTool } from '../../../state/network/mapTool';
import { addRule } from '../../../state/network/rules';
import { useSearch } from '../../../state/network/search';
import { type LoadedNetwork, useStudy } from '../../../state/network/study';
import { drawOnMap } from '../map/drawOnMap';

export function AddRuleMenu({ network: { map } }: { network: LoadedNetwork }): ReactElement {
  const specs = useStudy((study) => study.spec.rules);
  const isDrawing = useMapTool(({ drawing }) => drawing !== null);
  const picker = useFileDialog({
    multiple: false,
    resetOnOpen: true,
    onChange: (files) => files?.length && void openFiles([...files], 'rules'),
  });
  const group = groupNames(map).at(0);
  const hasPlaces = map.space !== 'correlation';
  const has = (kind: string): boolean => specs.some((spec) => spec.kind === kind);
  // A limit starts at what the current design has, so that adding it changes nothing yet.
  const shownSites = (): number[] => useSearch.getState().run?.snapshot.design.sites ?? [];
  const addSpacing = (): void => {
    const { x, y, z, space } = map;
    const least = leastDistance({ isGlobe: space === 'geographic', x, y, z }, shownSites());
    const unit = 10 ** (Math.floor(Math.log10(least)) - 1);
    addRule({ kind: 'spacing', limit: Number(rounded(Math.floor(least / unit) * unit)) || 0 });
  };
  const addBudget = (): void => {
    const limit = Math.ceil(
      shownSites().reduce((sum, site) => sum + (Number.isNaN(map.costs[site]) ? 1 : map.costs[site]), 0),
    );
    addRule({ kind: 'budget', limit, defaultCost: map.costs.every(Number.isNaN) ? 1 : undefined });
  };
  const item = (label: string, obstacle: string | false, add: () => void, hint?: string): ReactElement => (
    <Menu.Item disabled={obstacle !== false} onClick={add}>
      {label}
      {(obstacle || hint) && <div className="help progress">{obstacle || hint}</div>}
    </Menu.Item>
  );
  const noPlaces = !hasPlaces && 'Needs coordinates.';
  return (
    <Menu position="bottom-start" width={270} shadow="md" returnFocus={!isDrawing}>
      <Menu.Target>
        <Button size="xs" variant="default" leftSection={<IconPlus size={15} />}>
          Add a rule
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {item('Budget', has('budget') && 'There is one.', addBudget)}
        {item('Quota for a group', !group && 'Give sites a group in the table first.', () =>
          addRule({ kind: 'quota', name: group ?? '', sense: '>=', limit: 1 }),
        )}
        {item('Quota for a drawn region', noPlaces, () => drawOnMap('quota'))}
        {item('Minimum distance', noPlaces || (has('spacing') && 'There is one.'), addSpacing)}
        {item(
          'Linear rules from a file',
          false,
          picker.open,
          `Columns: name, sense (<=, >= or =), limit, and one of weights for each site.${has('row') ? ' Replaces the last file.' : ''}`,
        )}
      </Menu.Dropdown>
    </Menu>
  );
}
