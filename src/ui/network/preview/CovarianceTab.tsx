import { NativeSelect } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import type { Recipe } from '../../../data/options';
import { editDraft, useDraft } from '../../../state/network/draft';
import { Amount, Switch, useOptions } from './fields';

const FIRST_FIXED_SHRINKAGE = 0.1;
const SHRINKAGES: [label: string, value: Recipe['shrinkage']][] = [
  ['Automatic', undefined],
  ['Ledoit-Wolf', 'ledoit-wolf'],
  ['None', 0],
  ['A share of my own', FIRST_FIXED_SHRINKAGE],
];

export function CovarianceTab(): ReactElement {
  const layout = useDraft(({ assembly }) => assembly?.findings.main.used.layout);
  const hasReadings = useDraft(({ assembly }) => Boolean(assembly?.readings));
  const options = useOptions();
  return (
    <div className="sections">
      {(hasReadings || (layout && layout !== 'matrix' && layout !== 'sites')) && (
        <>
          <section>
            <h3>Gaps and short records</h3>
            <NativeSelect
              size="xs"
              label="Stations with gaps"
              data={['Fill the gaps (regularised EM)', 'Leave those stations out'].map((label, index) => ({
                label,
                value: String(index),
              }))}
              value={options.completeOnly ? '1' : '0'}
              onChange={(event) => editDraft('main', { completeOnly: event.currentTarget.value === '1' || undefined })}
            />
            <Amount
              option="minCoverage"
              label="Least coverage, in %"
              placeholder="Automatic"
              description="Stations with readings at fewer of the times are left out. Low values are slow, and less sure."
              isPercent
              disabled={options.completeOnly}
            />
            <ShrinkageInput />
          </section>
          <section>
            <h3>Readings</h3>
            <Switch
              option="deseason"
              label="Remove the season"
              description="Otherwise any station seems to explain the others, since all share summer and winter."
            />
            <Switch option="detrend" label="Remove the trend" description="A straight line for each station." />
            <Switch
              option="log"
              label="Take logarithms"
              description="For concentrations and rainfall, where a few peaks would decide everything."
            />
            {options.log && (
              <Amount
                option="logOffset"
                label="Add first"
                placeholder="0"
                description="Needed where readings are 0 or less."
              />
            )}
          </section>
        </>
      )}
      <section>
        <h3>Covariance</h3>
        <Switch
          option="correlation"
          label="Weigh all sites alike"
          description="Uses correlations. Otherwise sites that vary more are worth more."
        />
        <Amount
          option="noise"
          label="Measurement noise"
          placeholder="0"
          description={`A sensor's own standard deviation, in the units of the ${options.log ? 'logarithms' : 'data'}, if these lack it.`}
        />
        {layout === 'matrix' && (
          <Switch
            option="repair"
            label="Repair an indefinite matrix"
            description="The note below says how much that changes."
          />
        )}
      </section>
    </div>
  );
}

function ShrinkageInput(): ReactElement {
  const { shrinkage } = useOptions();
  // An emptied field, or a 0 on the way to 0.5, must not take the field away.
  const [isOwn, setOwn] = useState(typeof shrinkage === 'number' && shrinkage > 0);
  const own = SHRINKAGES.length - 1;
  return (
    <>
      <NativeSelect
        size="xs"
        label="Shrinkage"
        description="Draws doubtful correlations towards 0. Automatic: Ledoit-Wolf, unless the readings are complete and outnumber the stations."
        inputWrapperOrder={['label', 'input', 'description']}
        data={SHRINKAGES.map(([label], index) => ({ label, value: String(index) }))}
        value={String(isOwn ? own : SHRINKAGES.findIndex(([, value]) => value === shrinkage))}
        onChange={({ currentTarget: { selectedIndex } }) => {
          setOwn(selectedIndex === own);
          editDraft('main', { shrinkage: SHRINKAGES[selectedIndex][1] });
        }}
      />
      {isOwn && <Amount option="shrinkage" label="Shrink by, in %" isPercent />}
    </>
  );
}
