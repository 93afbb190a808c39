import { type ReactElement, useState } from 'react';
import { findFault } from '../../../network/faults';
import { type Racer, raceSentence, statusOf } from '../../../network/laboratory/race';
import type { Settings } from '../../../network/settings';
import { METHOD_PARTS } from '../../../network/spec';
import type { AnalysisState } from '../../../state/analysis';
import {
  changeRacer,
  lanes,
  RACE_SECONDS,
  racerSettings,
  startRace,
  stopRace,
  useLaboratory,
} from '../../../state/network/laboratory';
import { type Snapshot, useSearch } from '../../../state/network/search';
import { type LoadedNetwork, useStudy } from '../../../state/network/study';
import { StartStop } from '../../controls/StartStop';
import { MethodSelect } from '../inputs/MethodSelect';
import { TreeCanvas } from '../tree/TreeCanvas';
import { TreeLegend } from '../tree/TreeLegend';

const NAMES = ['A', 'B'];

export function Race({ network }: { network: LoadedNetwork }): ReactElement {
  const settings = useStudy((study) => study.settings);
  const wanted = useLaboratory(({ racers }) => racers).map((method) => racerSettings(settings, method));
  const isSearching = useSearch(({ active }) => active > 0);
  const states = [lanes[0].use(), lanes[1].use()];
  const isRunning = states.some(({ progress }) => progress !== null);
  const racers = states.flatMap((state, lane) => racerOf(state, lane) ?? []);
  const isStale = racers.length > 0 && states.some(({ key }, lane) => key !== JSON.stringify(wanted[lane]));
  let sentence = `Two methods search your problem at once, on one core each, for up to ${RACE_SECONDS} seconds.`;
  if (racers.length === lanes.length)
    sentence = isStale ? 'The settings have changed since this race.' : raceSentence(racers);
  return (
    <>
      <div className="view-head">
        <p className="lead" data-stale={isStale}>
          {sentence}
        </p>
        <StartStop
          progress={isRunning ? 'Racing' : null}
          startLabel={isSearching || findFault(network.dataset, settings) ? null : 'Start the race'}
          start={() => startRace(network, wanted)}
          stop={stopRace}
        />
      </div>
      {isSearching && <p className="help waiting">This can start once the search has ended.</p>}
      <div className="side-by-side">
        {states.map((state, lane) => (
          <Lane key={lane} lane={lane} settings={wanted[lane]} state={state} />
        ))}
      </div>
      {racers.length > 0 && <TreeLegend />}
    </>
  );
}

function racerOf({ result, progress }: AnalysisState<Snapshot>, lane: number): Racer | null {
  if (!result) return null;
  const { verdict, gap, nodes, seconds } = result;
  const isProved = verdict?.status === 'optimal' || verdict?.status === 'within-tolerance';
  return { name: NAMES[lane], isProved, isRunning: progress !== null, gap, nodes, seconds };
}

interface LaneProps {
  lane: number;
  settings: Settings;
  state: AnalysisState<Snapshot>;
}

function Lane({ lane, settings, state }: LaneProps): ReactElement {
  const [selectedId, select] = useState<number | null>(null);
  const racer = racerOf(state, lane);
  const tree = state.result?.tree;
  return (
    <figure className="lane" aria-label={`Method ${NAMES[lane]}`}>
      <figcaption>Method {NAMES[lane]}</figcaption>
      <div className="lane-method">
        {METHOD_PARTS.map((part) => (
          <MethodSelect
            key={part}
            part={part}
            settings={settings}
            isCompact
            change={(changes) => changeRacer(lane, changes)}
          />
        ))}
      </div>
      {tree && <TreeCanvas tree={tree} subject={`tree of ${NAMES[lane]}`} selectedId={selectedId} select={select} />}
      <p className="help">{state.error ?? (racer && statusOf(racer))}</p>
    </figure>
  );
}
