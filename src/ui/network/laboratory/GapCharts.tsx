import { Checkbox } from '@mantine/core';
import { type ReactElement, useMemo } from 'react';
import { rounded } from '../../../common/wording';
import { findFault } from '../../../network/faults';
import { boundsFor } from '../../../network/goals';
import type { BoundInfo } from '../../../network/goals/contracts';
import type { GapPoint, RootFigures } from '../../../network/laboratory/gapStudy';
import { gaps, gapsKey, studyGaps, tickBound, useLaboratory } from '../../../state/network/laboratory';
import { useSearch } from '../../../state/network/search';
import { type LoadedNetwork, useStudy } from '../../../state/network/study';
import { FoldedTable } from '../../charts/FigureTable';
import { MethodCharts } from '../../charts/MethodCharts';
import { StartStop } from '../../controls/StartStop';

export function GapCharts({ network }: { network: LoadedNetwork }): ReactElement {
  const settings = useStudy((study) => study.settings);
  const unticked = useLaboratory((laboratory) => laboratory.unticked);
  const isSearching = useSearch(({ active }) => active > 0);
  const { key, result: points, progress, error } = gaps.use();
  const bounds = useMemo(() => boundsFor(settings), [settings]);
  const names = useMemo(() => Object.keys(bounds), [bounds]);
  const ticked = useMemo(
    () => names.filter((name) => names.length === 1 || !unticked.includes(name)),
    [names, unticked],
  );
  const isCurrent = key === gapsKey(settings);
  const canStart = ticked.length > 0 && !isSearching && !findFault(network.dataset, settings);
  return (
    <>
      <div className="view-head">
        <p className="lead">
          {(isCurrent && error) ||
            'The gap is how far a bound lies from a good design before any branching. The smaller it is, the shorter the proof.'}
        </p>
        <StartStop
          progress={progress}
          startLabel={canStart ? 'Compare the bounds' : null}
          start={() => void studyGaps(network, settings, ticked)}
          stop={() => gaps.stop()}
        />
      </div>
      <div className="bound-ticks" role="group" aria-label="Bounds to compare">
        {names.map((name) => (
          <Checkbox
            key={name}
            size="xs"
            label={bounds[name].label}
            checked={ticked.includes(name)}
            disabled={names.length === 1}
            onChange={({ currentTarget }) => tickBound(name, currentTarget.checked)}
          />
        ))}
      </div>
      {isSearching && <p className="help waiting">This can start once the search has ended.</p>}
      {points && isCurrent && <Curves points={points} infos={bounds} ticked={ticked} />}
    </>
  );
}

interface CurvesProps {
  points: GapPoint[];
  infos: Record<string, BoundInfo>;
  ticked: string[];
}

function Curves({ points, infos, ticked }: CurvesProps): ReactElement {
  const { shown, ...data } = useMemo(() => {
    const shown = ticked.filter((name) => name in points[0].bounds);
    const lines = (part: keyof RootFigures): (number | null)[][] =>
      shown.map((name) => points.map(({ bounds }) => bounds[name]?.[part] ?? null));
    return {
      shown,
      methods: shown.map((name) => infos[name].label),
      styles: shown.map((name) => Object.keys(infos).indexOf(name)),
      x: points.map(({ size }) => size),
      charts: [
        { title: 'Gap at the root', isLog: false, lines: lines('gap') },
        { title: 'Seconds', isLog: true, lines: lines('seconds') },
        { title: 'Sites fixed', isLog: false, lines: lines('fixed') },
      ],
    };
  }, [points, infos, ticked]);
  const cellOf = (figures: RootFigures | null | undefined): string =>
    figures ? `${figures.gap.toFixed(3)}, ${rounded(figures.seconds, 2)} s, ${figures.fixed} fixed` : '–';
  return (
    <>
      <MethodCharts xTitle="By the number of sites chosen" isFirstWide {...data} />
      {shown.length < ticked.length && <p className="help">Compare again to add the bounds that are missing.</p>}
      <FoldedTable
        label="The gap, the time and the sites fixed, at each size"
        header={['Sites', ...data.methods]}
        rows={points.map(({ size, bounds }) => [String(size), ...shown.map((name) => cellOf(bounds[name]))])}
      />
    </>
  );
}
