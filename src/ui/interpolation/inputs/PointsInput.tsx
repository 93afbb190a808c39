import { Button, Stack, Textarea } from '@mantine/core';
import type { ReactElement } from 'react';
import { pointOf } from '../../../common/points';
import { pointListText } from '../../../interpolation/pointList';
import { changeSetup, keptFile, setKept, useSetup } from '../../../state/interpolation/setup';
import { shownMethod, useChoices } from '../../../state/interpolation/solving';
import { faultIn } from '../../../state/solver';
import type { Settings } from '../../../study/interpolationSetup';
import { SlotButton } from '../../controls/FileInput';
import { NumberField } from '../../controls/NumberField';
import { LinkButton } from '../../shell/LinkButton';
import { Panel } from '../../shell/Panel';
import type { Shown } from '../shown';

function formsOf({ kind, own }: Settings): string {
  if (kind === 'sphere') return ', as x, y, z or longitude, latitude';
  if (kind !== 'own' || !own || !(own.isDegrees || own.labels)) return '';
  const point = own.isDegrees
    ? ['longitude', 'latitude', 'z'].slice(0, own.coordinates.length).join(', ')
    : 'coordinates';
  return `, as ${point}${own.labels ? ' or as a label' : ''}`;
}

export function PointsInput({ shown }: { shown: Shown | null }): ReactElement {
  const setup = useSetup();
  const { size, kind, kept } = setup.settings;
  const method = useChoices(shownMethod);
  const sets = shown && !shown.isOutdated ? shown.sets : null;
  const keepShown = (): void =>
    void (
      shown &&
      sets &&
      setKept(pointListText(sets.designs[method].selected.map((j) => pointOf(shown.listing.coordinates, j))))
    );
  return (
    <Panel
      title="Points"
      topic="interpolation"
      actions={kept[kind] && <LinkButton onClick={() => setKept('')}>Keep none</LinkButton>}
    >
      <Stack gap="xs">
        <NumberField
          label="Points to choose"
          min={1}
          value={size}
          error={faultIn(setup, 'size')}
          change={(value) => changeSetup({ size: value })}
        />
        <Textarea
          label="Points that you already have"
          description={`One to a line${formsOf(setup.settings)}. They count among those to choose.`}
          placeholder="None"
          rows={2}
          resize="vertical"
          value={kept[kind] ?? ''}
          error={faultIn(setup, 'kept')}
          onChange={({ currentTarget }) => setKept(currentTarget.value)}
        />
      </Stack>
      <div className="data-buttons">
        <SlotButton slot={keptFile} />
        <Button size="xs" variant="default" disabled={!sets} onClick={keepShown}>
          Keep all points shown
        </Button>
      </div>
    </Panel>
  );
}
