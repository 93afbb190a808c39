import './network.css';
import { Loader } from '@mantine/core';
import { type ReactElement } from 'react';
import { useIntake } from '../../state/intake';
import { useStudy } from '../../state/study';
import { ChosenTable } from './ChosenTable';
import { Complaints } from './Complaints';
import { HeatMap } from './HeatMap';
import { DataInput } from './inputs/DataInput';
import { GoalInput } from './inputs/GoalInput';
import { MethodInput } from './inputs/MethodInput';
import { RulesInput } from './inputs/RulesInput';
import { MapPanel } from './map/MapPanel';
import { ProgressChart } from './ProgressChart';
import { ResultCard } from './ResultCard';
import { TreePanel } from './tree/TreePanel';

export function NetworkWorkspace(): ReactElement {
  const network = useStudy((study) => study.network);
  const isReading = useIntake((intake) => intake.isReading);
  return (
    <main className="workspace">
      <div className="column inputs">
        <DataInput network={network} />
        {network && <GoalInput network={network} />}
        {network && <RulesInput network={network} />}
        <MethodInput />
      </div>
      <div className="summary">
        <Complaints />
        {network ? <ResultCard network={network} /> : isReading && <Loader aria-label="Loading the example" m="xl" />}
      </div>
      {network && (
        <>
          <div className="column views">
            <MapPanel network={network} />
            <TreePanel network={network} />
          </div>
          <div className="column evidence">
            <ChosenTable network={network} />
            <ProgressChart />
            <HeatMap network={network} />
          </div>
        </>
      )}
    </main>
  );
}
