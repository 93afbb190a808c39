import '../rules/rules.css';
import { Button, CloseButton, Stack } from '@mantine/core';
import { IconTable } from '@tabler/icons-react';
import { lazy, type ReactElement, useState } from 'react';
import { counted, shortList } from '../../../common/wording';
import { findFault } from '../../../network/faults';
import { hasRules } from '../../../network/settings';
import { clearRules, keepExistingSites } from '../../../state/network/rules';
import { useSearch } from '../../../state/network/search';
import { type LoadedNetwork, replaceRows, useStudy } from '../../../state/network/study';
import { DialogBoundary } from '../../shell/Boundary';
import { LinkButton } from '../../shell/LinkButton';
import { Panel } from '../../shell/Panel';
import { AddRuleMenu } from '../rules/AddRuleMenu';
import { RuleEditor } from '../rules/RuleEditor';
import { SiteList } from './SiteList';

const SiteTableDialog = lazy(() => import('../rules/SiteTableDialog'));

export function RulesInput({ network }: { network: LoadedNetwork }): ReactElement {
  const settings = useStudy((study) => study.settings);
  const specs = useStudy((study) => study.spec.rules);
  const [showsTable, setShowsTable] = useState(false);
  const closeTable = (): void => setShowsTable(false);
  const fault = findFault(network.dataset, settings);
  const conflict = useSearch(({ isInfeasible, error }) => isInfeasible && error);
  const rows = specs.flatMap((spec) => (spec.kind === 'row' ? spec.name : []));
  return (
    <Panel
      title="Rules"
      topic="rules"
      className="rules-panel"
      actions={hasRules(settings) && <LinkButton onClick={clearRules}>Clear the rules</LinkButton>}
    >
      <Stack gap="xs">
        <SiteList network={network} list="required" label="Required sites" />
        <SiteList network={network} list="forbidden" label="Forbidden sites" />
        {Boolean(network.model?.gridCount) && !network.dataset.extension && (
          <Button size="xs" variant="default" onClick={keepExistingSites}>
            Require all existing sites
          </Button>
        )}
        {specs.map(
          (spec, index) =>
            spec.kind !== 'row' && (
              <RuleEditor key={index} network={network} spec={spec} index={index} name={settings.rules[index].name} />
            ),
        )}
        {rows.length > 0 && (
          <div className="rule">
            <p className="help progress">
              {counted(rows.length, 'rule')} from a file: {shortList(rows)}
            </p>
            <CloseButton size="sm" aria-label="Remove the rules from the file" onClick={() => replaceRows([])} />
          </div>
        )}
        {fault?.setting === 'rules' && <p className="help rule-fault">{fault.message}</p>}
        {conflict && <p className="help rule-fault">{conflict}</p>}
      </Stack>
      <div className="data-buttons">
        <AddRuleMenu network={network} />
        <Button size="xs" variant="default" leftSection={<IconTable size={15} />} onClick={() => setShowsTable(true)}>
          Site table
        </Button>
      </div>
      <p className="help">Or click a site on the map, and require or forbid it on its card.</p>
      {showsTable && (
        <DialogBoundary close={closeTable}>
          <SiteTableDialog network={network} close={closeTable} />
        </DialogBoundary>
      )}
    </Panel>
  );
}
