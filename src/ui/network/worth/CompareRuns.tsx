import { NativeSelect } from '@mantine/core';
import { type ReactElement, useMemo, useState } from 'react';
import { counted, formatCount, formatSeconds, percent, shortList } from '../../../common/wording';
import { gapText, goalOf, measureOf, resolveBound, sizeOf } from '../../../network/goals';
import { type PastRun, useRuns } from '../../../state/network/runs';
import { MarkerKey } from '../../charts/Marker';
import { designMarks, plain, PLAIN_KEYS } from '../map/marks';
import { SensorMap } from '../map/SensorMap';

const labelsOf = ({ mapped, design }: PastRun): string[] => design.sites.map((site) => mapped.dataset.labels[site]);

const ROWS: Record<string, (run: PastRun, other: PastRun) => string> = {
  Data: ({ title }) => title,
  Treatment: ({ notes }, other) =>
    notes
      .filter((note) => !other.notes.includes(note))
      .slice(0, 2)
      .join(' ') || 'Nothing more than the other',
  Sites: ({ design, mapped, settings }) =>
    `${design.sites.length} of ${formatCount(mapped.dataset.labels.length - settings.targets.length)}`,
  Goal: ({ settings }) =>
    goalOf(settings).text.summary(settings.targets.length) + (sizeOf(settings) === 'any' ? ', at any size' : ''),
  Rules: ({ settings: { required, forbidden, rules } }) =>
    shortList([`${required.length} required`, `${forbidden.length} forbidden`, ...rules.map(({ name }) => name)]),
  'Only here': (run, other) => shortList(labelsOf(run).filter((label) => !labelsOf(other).includes(label))) || 'None',
  Explained: ({ design }) => percent(design.explained),
  Score: ({ design }) => design.value.toFixed(4),
  Proof: ({ status, gap, settings }) =>
    status === 'optimal' ? 'The best possible' : `At most ${gapText(gap, measureOf(settings))} from the best`,
  Search: ({ settings, choice, nodes, seconds }) =>
    `${choice?.chosen ?? resolveBound(settings)}, ${counted(nodes, 'node')}, ${formatSeconds(seconds)}`,
};

export function CompareRuns(): ReactElement {
  const { runs } = useRuns();

  const [picked, setPicked] = useState([0, 0]);
  if (runs.length < 2)
    return (
      <p className="lead">
        Change the number of sites, a rule or the data. Once that search has ended, the two runs stand here side by
        side.
      </p>
    );

  // Until the user picks: the latest run, and the one before it on the same file if there is one.
  const [latest, earlier] = [runs[runs.length - 1], runs.slice(0, -1)];
  const usual = [earlier.findLast(({ title }) => title === latest.title) ?? earlier[earlier.length - 1], latest];
  const pair = picked.map((number, side) => runs.find((run) => run.number === number) ?? usual[side]);
  const [left, right] = pair;
  const shared = labelsOf(left).filter((label) => labelsOf(right).includes(label)).length;
  const isComparable =
    left.datasetId === right.datasetId &&
    measureOf(left.settings).name === measureOf(right.settings).name &&
    sizeOf(left.settings) === sizeOf(right.settings) &&
    String(left.settings.targets) === String(right.settings.targets);
  const choices = runs.map(({ number, design, title, settings: { rules, targets } }) => ({
    value: String(number),
    label: [
      `Run ${number}: ${counted(design.sites.length, 'site')}`,
      ...(targets.length > 0 ? [counted(targets.length, 'target')] : []),
      ...rules.map(({ name }) => name),
      title,
    ].join(', '),
  }));
  return (
    <>
      <p className="lead">
        These two designs have {counted(shared, 'site')} in common.
        {!isComparable && ' They differ in size, goal or covariance, so their scores cannot be compared.'}
      </p>
      <div className="side-by-side">
        {pair.map((run, side) => (
          <figure key={side}>
            <NativeSelect
              size="xs"
              mb={6}
              aria-label={side === 0 ? 'First run' : 'Second run'}
              data={choices}
              value={run.number}
              onChange={(event) => setPicked(picked.with(side, Number(event.currentTarget.value)))}
            />
            <RunMap run={run} other={pair[1 - side]} />
          </figure>
        ))}
      </div>
      <ul className="legend">
        <MarkerKey kind="required">In both</MarkerKey>
        <MarkerKey kind="chosen">Only here</MarkerKey>
      </ul>
      <table className="sites comparison">
        <thead>
          <tr>
            <td />
            {pair.map(({ number }, side) => (
              <th key={side} scope="col">
                Run {number}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {Object.entries(ROWS).map(([title, cell]) => (
            <tr key={title}>
              <th scope="row">{title}</th>
              <td>{cell(left, right)}</td>
              <td>{cell(right, left)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

function RunMap({ run, other }: { run: PastRun; other: PastRun }): ReactElement {
  const marks = useMemo(() => {
    const { labels } = run.mapped.dataset;
    const shared = new Set(labelsOf(other));
    return designMarks(labels.length, run.design, { ...run.settings, required: [], forbidden: [] }).map((mark, site) =>
      mark.kind === 'chosen' && shared.has(labels[site]) ? plain('required', 'in both') : mark,
    );
  }, [run, other]);
  return (
    <SensorMap
      key={run.datasetId}
      network={run.mapped}
      marks={marks}
      keys={[{ kind: 'required', text: 'In both runs' }, ...PLAIN_KEYS]}
      title={`Sites of run ${run.number}`}
      className="small"
    />
  );
}
