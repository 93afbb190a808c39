import { NativeSelect } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { rounded } from '../../../common/wording';
import { unitOf } from '../../../data/models/distance';
import { MODEL_LABELS, SMOOTHNESSES } from '../../../data/models/kernels';
import { type ModelName, MODELS } from '../../../data/options';
import { editDraft, useDraft } from '../../../state/network/draft';
import { Amount, RegionInput, useOptions } from './fields';
import { FitChart } from './FitChart';

export function ModelTab(): ReactElement {
  const network = useDraft((draft) => draft.network);
  const isSitesAlone = useDraft(({ assembly }) => assembly?.findings.main.used.layout === 'sites');
  const options = useOptions();
  // An emptied spacing must not take its field away.
  const [hasGrid] = useState(options.gridSpacing !== undefined || options.extend === true);
  if (network?.map.space === 'correlation' && !options.model)
    return (
      <p className="lead">
        A model gives the covariance from distances, so it needs coordinates. Close this, and choose Add coordinates.
      </p>
    );

  const hasModel = Boolean(options.model ?? options.extend);
  const model = hasModel ? network?.model : null;
  const unit = network ? unitOf(network.map.space) : '';
  const open = (value: number | undefined): string =>
    value === undefined ? '' : `${rounded(value)} (${model?.correlogram ? 'fitted' : 'assumed'})`;
  const setModel = (name: ModelName | ''): void =>
    editDraft(
      'main',
      name || options.extend ? { model: name || undefined } : { model: undefined, gridSpacing: undefined },
    );

  return (
    <div className="sections">
      <section>
        <h3>Covariance from distance</h3>
        <NativeSelect
          size="xs"
          label="Model"
          description={hasModel ? undefined : 'A model also covers places where nobody has measured.'}
          inputWrapperOrder={['label', 'input', 'description']}
          data={[
            {
              value: '',
              label: options.extend ? 'Automatic' : 'None: use the data as they are',
              disabled: isSitesAlone && !options.extend,
            },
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
        {hasModel && (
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
      {hasModel && (
        <>
          <section>
            <h3>{model?.correlogram ? 'The fit' : 'The model'}</h3>
            {model && <FitChart model={model} unit={unit} />}
          </section>
          {hasGrid && (
            <section>
              <h3>Candidates</h3>
              <Amount
                option="gridSpacing"
                label={`Grid spacing${unit && `, in${unit}`}`}
                placeholder={options.extend ? 'Automatic' : 'No grid'}
              />
              {!options.boundary && <RegionInput />}
            </section>
          )}
        </>
      )}
    </div>
  );
}
