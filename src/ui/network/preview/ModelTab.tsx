import { Checkbox, NativeSelect } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { rounded } from '../../../common/wording';
import { unitOf } from '../../../data/models/distance';
import { MODEL_LABELS, SMOOTHNESSES } from '../../../data/models/kernels';
import { type ModelName, MODELS } from '../../../data/options';
import { editDraft, useDraft } from '../../../state/network/draft';
import { Amount, useOptions } from './fields';
import { FitChart } from './FitChart';
import { GridMap, RegionInput } from './GridMap';

/** The first grid has about this many steps across the network. */
const FIRST_GRID_STEPS = 12;

export function ModelTab(): ReactElement {
  const network = useDraft((draft) => draft.network);
  const isSitesAlone = useDraft(({ assembly }) => assembly?.findings.main.used.layout === 'sites');
  const options = useOptions();
  // An emptied spacing must not take its field away.
  const [hasGrid, setGrid] = useState(options.gridSpacing !== undefined);
  if (network?.map.space === 'correlation' && !options.model)
    return (
      <p className="lead">
        A model gives the covariance from distances, so it needs coordinates. Close this, and choose Add coordinates.
      </p>
    );

  const model = options.model ? network?.model : null;
  const unit = network ? unitOf(network.map.space) : '';
  const open = (value: number | undefined): string =>
    value === undefined ? '' : `${rounded(value)} (${model?.correlogram ? 'fitted' : 'assumed'})`;
  const setModel = (name: ModelName | ''): void => {
    editDraft('main', name ? { model: name } : { model: undefined, gridSpacing: undefined });
    setGrid(hasGrid && name !== '');
  };
  const toggleGrid = (): void => {
    const spacing = Number(rounded((model?.reach || FIRST_GRID_STEPS) / FIRST_GRID_STEPS, 2));
    editDraft('main', { gridSpacing: hasGrid ? undefined : spacing });
    setGrid(!hasGrid);
  };

  return (
    <div className="sections">
      <section>
        <h3>Covariance from distance</h3>
        <NativeSelect
          size="xs"
          label="Model"
          description={options.model ? undefined : 'A model also covers places where nobody has measured.'}
          inputWrapperOrder={['label', 'input', 'description']}
          data={[
            { value: '', label: 'None: use the data as they are', disabled: isSitesAlone },
            ...MODELS.map((value) => ({ value, label: MODEL_LABELS[value] })),
          ]}
          value={options.model ?? ''}
          onChange={(event) => setModel(event.currentTarget.value as ModelName)}
        />
        {options.model === 'matern' && (
          <NativeSelect
            size="xs"
            label="Smoothness"
            data={SMOOTHNESSES.map(String)}
            value={options.smoothness ?? SMOOTHNESSES[0]}
            onChange={(event) => editDraft('main', { smoothness: Number(event.currentTarget.value) })}
          />
        )}
        {options.model && (
          <>
            <Amount
              option="range"
              label={`Range${unit && `, in${unit}`}`}
              placeholder={open(model?.kernel.range)}
              description="How far a reading carries."
            />
            <Amount
              option="nugget"
              label="Nugget, in %"
              isPercent
              placeholder={open(model ? 100 * model.kernel.nugget : undefined)}
              description="The variance that even the nearest neighbour does not explain."
            />
            <Amount option="variance" label="Variance" placeholder={open(model?.kernel.variance)} />
          </>
        )}
      </section>
      {options.model && (
        <>
          <section>
            <h3>{model?.correlogram ? 'The fit' : 'The model'}</h3>
            {model && <FitChart model={model} unit={unit} />}
          </section>
          <section>
            <h3>Candidates</h3>
            <Checkbox
              size="xs"
              label="Add new candidates on a grid"
              description="To extend the network. The existing sites become required."
              checked={hasGrid}
              disabled={!model && !hasGrid}
              onChange={toggleGrid}
            />
            {hasGrid && network && (
              <div className="pair">
                <Amount option="gridSpacing" label={`Grid spacing${unit && `, in${unit}`}`} />
                <RegionInput />
              </div>
            )}
            {model && network && <GridMap network={network} canDraw={hasGrid} />}
          </section>
        </>
      )}
    </div>
  );
}
