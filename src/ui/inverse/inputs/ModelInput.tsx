import { SegmentedControl, Stack, TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import { counted, formatCount } from '../../../common/wording';
import { gridText } from '../../../inverse/grid';
import { MAX_PLACES } from '../../../inverse/limits';
import { DEFAULTS, type Model, placeCount } from '../../../inverse/problem';
import { changeSetup, useSetup } from '../../../state/inverse/setup';
import { faultIn } from '../../../state/solver';
import { AmountField } from '../../controls/AmountField';
import { Choice } from '../../controls/Choice';
import { Panel } from '../../shell/Panel';
import { ModelFiles } from './ModelFiles';

const MODELS: Record<Model['kind'], { label: string; help: string }> = {
  gravity: { label: 'Gravity survey', help: 'Find a mass that lies under the ground, from its pull on sensors above.' },
  blur: {
    label: 'Blur, or spreading heat',
    help: 'Find a sharp picture or a first temperature, from readings after it has spread.',
  },
  matrix: {
    label: 'Your own matrix',
    help: 'Readings are your forward matrix times the unknowns. Files never leave your computer.',
  },
};

/** With the grid that each starts on. */
const SHAPES = { Line: 200, Plane: DEFAULTS.grid, Volume: 9 };

export function ModelInput(): ReactElement {
  const setup = useSetup();
  const { kind, sigma } = setup.settings;
  const fieldGrid = kind === 'matrix' ? 'matrixFieldGrid' : 'fieldGrid';
  return (
    <Panel title="Model" topic="inverseModel">
      <Stack gap="xs">
        <Choice aria-label="Model" options={MODELS} value={kind} change={(value) => changeSetup({ kind: value })} />
        {kind === 'matrix' ? <ModelFiles /> : <GridInputs />}
        <AmountField
          size="sm"
          label="Noise ratio σ"
          description="The variance of a sensor's error, over that of the unknown field."
          value={sigma}
          error={faultIn(setup, 'sigma')}
          change={(value) => changeSetup({ sigma: value })}
        />
        <TextInput
          label="Grid of the unknowns"
          placeholder={kind === 'matrix' ? 'To draw them, such as 20 x 10' : 'The same as the places'}
          value={setup.settings[fieldGrid]}
          error={faultIn(setup, 'fieldGrid')}
          onChange={({ currentTarget }) => changeSetup({ [fieldGrid]: currentTarget.value })}
        />
      </Stack>
    </Panel>
  );
}

function GridInputs(): ReactElement {
  const setup = useSetup();
  const { settings, problem } = setup;
  const model = problem?.model.kind === 'matrix' ? undefined : problem?.model;
  const shapes = Object.keys(SHAPES);
  const length = settings.kind === 'gravity' ? 'depth' : 'width';
  const error = faultIn(setup, 'grid');
  const reshape = (shape: string): void =>
    changeSetup({
      dimensions: shapes.indexOf(shape) + 1,
      grid: String(SHAPES[shape as keyof typeof SHAPES]),
      fieldGrid: '',
    });
  return (
    <>
      <SegmentedControl
        size="xs"
        aria-label="Dimensions"
        data={shapes}
        value={shapes[(model?.grid.length ?? 0) - 1] ?? ''}
        onChange={reshape}
      />
      {settings.kind === 'gravity' && model?.grid.length === 3 && (
        <p className="help progress">
          Here z is the height of a sensor, so the lowest layer sees most. For sensors on the ground above a volume of
          mass, choose Plane, and give the unknowns a grid such as 12 x 12 x 4.
        </p>
      )}
      <TextInput
        label="Grid of places"
        description={
          model && !error
            ? `${model.grid.length > 1 ? `${gridText(model.grid)} = ` : ''}${counted(placeCount(model), 'place')}. Type one number, or sides such as 60 x 20.`
            : `Up to ${formatCount(MAX_PLACES)} places. Type one number, or sides such as 60 x 20.`
        }
        value={settings.grid}
        error={error}
        onChange={({ currentTarget }) => changeSetup({ grid: currentTarget.value })}
      />
      <AmountField
        key={length}
        size="sm"
        label={length === 'depth' ? 'Depth' : 'Width of the blur'}
        description="The longest side of the region is 1."
        value={settings[length]}
        error={faultIn(setup, 'length')}
        change={(value) => changeSetup({ [length]: value })}
      />
    </>
  );
}
