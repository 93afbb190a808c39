import './alternatives.css';
import { Button } from '@mantine/core';
import { type ReactElement, useMemo } from 'react';
import { alternativesSentence, changesFrom, siteCounts } from '../../../network/alternatives';
import { measureOf, shortfallOf } from '../../../network/goals';
import type { Settings } from '../../../network/settings';
import { MAX_DESIGNS } from '../../../network/spec';
import type { Design } from '../../../search/node';
import { pointAt } from '../../../state/network/focus';
import { shownRun, solve, useSearch } from '../../../state/network/search';
import { changeSpec, type LoadedNetwork, useStudy } from '../../../state/network/study';
import { alternativesCsv } from '../../../study/exports/designCsv';
import { Bar } from '../../charts/FigureTable';
import { type MapKey, MapLegend } from '../map/MapLegend';
import { DownloadButton } from '../../controls/DownloadButton';
import { downloadCsv } from '../../shell/download';
import { NumberSetting } from '../inputs/NumberSetting';
import { frequencyMarks } from '../map/marks';
import { SensorMap } from '../map/SensorMap';
import { siteTitle } from '../siteText';

const FIRST_COUNT = 10;

function findAlternatives(): void {
  changeSpec({ designCount: FIRST_COUNT });
  void solve();
}

export function Alternatives({ network }: { network: LoadedNetwork }): ReactElement {
  const wanted = useStudy(({ settings }) => settings.designCount);
  const run = useSearch(shownRun);
  const alternatives = run?.snapshot.alternatives;
  return (
    <>
      <div className="view-head">
        <p className="lead">
          {run && alternatives
            ? alternativesSentence(alternatives, run.settings)
            : 'The next best designs are often nearly as good. See which sites they all share, and which you are free to swap.'}
        </p>
        {wanted === 1 && (
          <Button size="xs" onClick={findAlternatives}>
            Find the {FIRST_COUNT} best
          </Button>
        )}
        <NumberSetting setting="designCount" label="Designs to find" size="xs" w={120} min={1} max={MAX_DESIGNS} />
      </div>
      {run && alternatives && <Shortlist network={network} designs={alternatives.designs} settings={run.settings} />}
    </>
  );
}

const KEYS: MapKey[] = [
  { kind: 'chosen', text: 'In all' },
  { kind: 'share', amount: 0.4, text: 'In this share' },
  { kind: 'undecided', text: 'In none' },
];

interface ShortlistProps {
  network: LoadedNetwork;
  designs: Design[];
  settings: Settings;
}

function Shortlist({ network, designs, settings }: ShortlistProps): ReactElement {
  const { labels } = network.dataset;
  const measure = measureOf(settings);
  const counts = useMemo(() => siteCounts(designs), [designs]);
  const marks = useMemo(() => frequencyMarks(labels.length, counts, designs.length), [labels, counts, designs]);
  const titlesOf = (sites: number[]): string => sites.map((site) => siteTitle(network, site)).join(', ') || '–';
  return (
    <>
      <div className="side-by-side">
        <div>
          <SensorMap
            network={network}
            marks={marks}
            keys={KEYS}
            title="How often each site is chosen"
            className="small"
          />
          <MapLegend keys={KEYS} />
        </div>
        <div className="table-scroll frequencies" tabIndex={0} role="group" aria-label="How often each site is chosen">
          <table className="sites" onPointerLeave={() => pointAt()}>
            <thead>
              <tr>
                <th scope="col">Site</th>
                <th scope="col">Designs with it</th>
              </tr>
            </thead>
            <tbody>
              {counts.map(({ site, count }) => (
                <tr key={site} onPointerEnter={() => pointAt(site)}>
                  <th scope="row">{siteTitle(network, site)}</th>
                  <td>
                    <Bar share={count / designs.length}>
                      {count} of {designs.length}
                    </Bar>
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      </div>
      <div className="table-scroll" tabIndex={0} role="group" aria-label="The best designs">
        <table className="sites swaps" onPointerLeave={() => pointAt()}>
          <thead>
            <tr>
              <th scope="col">Rank</th>
              <th scope="col">Behind{measure.unit && `, in ${measure.unit}`}</th>
              <th scope="col">Leaves out</th>
              <th scope="col">Takes instead</th>
            </tr>
          </thead>
          <tbody>
            {designs.map((design, k) => {
              const { dropped, added } = changesFrom(designs[0], design);
              return (
                <tr key={k} onPointerEnter={() => pointAt(...dropped, ...added)}>
                  <th scope="row">{k + 1}</th>
                  <td>{measure.inUnit(shortfallOf(design.value, designs[0].value, measure)).toFixed(3)}</td>
                  <td>{titlesOf(dropped)}</td>
                  <td>{titlesOf(added)}</td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      <div className="view-head">
        <p className="help">
          Each design is told by how it differs from the best. Point at a row to see that on the map.
        </p>
        <DownloadButton onClick={() => downloadCsv('best-designs.csv', alternativesCsv(labels, designs))}>
          Download all as CSV
        </DownloadButton>
      </div>
    </>
  );
}
