import { CloseButton, NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Sense } from '../../../common/rules';
import { counted } from '../../../common/wording';
import { unitOf } from '../../../data/models/distance';
import { sitesInRegion } from '../../../data/models/region';
import { groupNames } from '../../../data/rules/groups';
import { type Quota, type RuleSpec, SENSE_WORDS } from '../../../data/rules/specs';
import { changeRule } from '../../../state/network/rules';
import type { LoadedNetwork } from '../../../state/network/study';
import { AmountField } from '../../controls/AmountField';
import { NumberField } from '../../controls/NumberField';

interface RuleEditorProps {
  network: LoadedNetwork;
  spec: Exclude<RuleSpec, { kind: 'row' }>;
  index: number;
  name: string;
}

export function RuleEditor({ network: { map }, spec, index, name }: RuleEditorProps): ReactElement {
  const change = (changes: object): void => changeRule(index, { ...spec, ...changes });
  const limit = (label: string): ReactElement => (
    <AmountField label={label} value={spec.limit} change={(value) => change({ limit: value })} />
  );
  return (
    <div className="rule" role="group" aria-label={name}>
      {spec.kind === 'budget' && limit('Budget')}
      {spec.kind === 'budget' && map.costs.some(Number.isNaN) && (
        <AmountField
          label="Cost if not given"
          value={spec.defaultCost ?? NaN}
          change={(value) => change({ defaultCost: value })}
        />
      )}
      {spec.kind === 'budget' && map.costs.every(Number.isNaN) && (
        <p className="help progress group">No site has a cost of its own yet. Give them in the Site table.</p>
      )}
      {spec.kind === 'spacing' && limit(`Minimum distance${unitOf(map.space) && ', in km'}`)}
      {spec.kind === 'quota' && <QuotaFields quota={spec} map={map} change={change} />}
      <CloseButton size="sm" aria-label={`Remove: ${name}`} onClick={() => changeRule(index, null)} />
    </div>
  );
}

function QuotaFields({
  quota,
  map,
  change,
}: {
  quota: Quota;
  map: LoadedNetwork['map'];
  change: (changes: Partial<Quota>) => void;
}): ReactElement {
  const names = [...new Set([quota.name, ...groupNames(map)])].filter(Boolean).sort();
  return (
    <>
      <NativeSelect
        size="xs"
        label={quota.region ? `In ${quota.name}` : 'Quota'}
        data={Object.entries(SENSE_WORDS).map(([value, label]) => ({ value, label }))}
        value={quota.sense}
        onChange={(event) => change({ sense: event.currentTarget.value as Sense })}
      />
      <NumberField
        size="xs"
        hideControls
        className="count"
        label="Sites"
        allowDecimal={false}
        value={quota.limit}
        change={(limit) => change({ limit })}
      />
      {quota.region ? (
        <p className="help progress group">
          The region holds {counted(sitesInRegion(map, quota.region).length, 'site')}.
        </p>
      ) : (
        <NativeSelect
          className="group"
          size="xs"
          aria-label="Group"
          data={names}
          value={quota.name}
          onChange={(event) => change({ name: event.currentTarget.value })}
        />
      )}
    </>
  );
}
