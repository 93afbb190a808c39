// What was read, at a glance: a gap code or a wrong column shows here before anything is solved.
import type { ReactElement, ReactNode } from 'react';
import { counted, percent, rounded } from '../../../common/wording';
import type { Overview } from '../../../data/readings/overview';
import type { ReadingsSummary } from '../../../data/readings/readings';

/** Shades of the chart of reports, from none to all. */
const LEVELS = 4;
/** With more rows than this, only the first and the last are named. */
const MAX_NAMED_ROWS = 10;

interface ChartProps {
  overview: Overview;
  summary: ReadingsSummary;
}

export function ReadingsCharts(props: ChartProps): ReactElement {
  return (
    <div className="readings-charts">
      <SeriesChart {...props} />
      <ReportsChart {...props} />
    </div>
  );
}

function SeriesChart({ overview: { series, times }, summary }: ChartProps): ReactElement {
  const all = series.flatMap(({ low, high }) => [...low, ...high]).filter(Number.isFinite);
  const [least, most] = [Math.min(...all), Math.max(...all)];
  const range = all.length > 0 ? `from ${rounded(least, 4)} to ${rounded(most, 4)}` : 'none';
  const yOf = (row: number, value: number): number => row + 0.92 - (0.84 * (value - least)) / (most - least || 1);
  const pathOf = ({ low, high }: Overview['series'][number], row: number): string =>
    low
      .map((value, k) => {
        if (Number.isNaN(value)) return '';
        const start = k === 0 || Number.isNaN(low[k - 1]) ? 'M' : 'L';
        return `${start}${k + 0.5} ${yOf(row, value).toFixed(3)}V${yOf(row, high[k]).toFixed(3)}`;
      })
      .join('');
  const whose = series.length < summary.stations ? ` of ${counted(series.length, 'station')}` : '';
  return (
    <TimeChart
      title={`Readings${whose}, ${range}`}
      labels={series.map(({ label }) => label)}
      spans={times.length}
      summary={summary}
    >
      {series.map((each, row) => (
        <path key={each.label} className="series" d={pathOf(each, row)} />
      ))}
    </TimeChart>
  );
}

function ReportsChart({ overview: { coverage, times }, summary }: ChartProps): ReactElement {
  const height = coverage.length > MAX_NAMED_ROWS ? 1 : 0.8;
  const paths = Array.from({ length: LEVELS + 1 }, () => '');
  coverage.forEach(({ shares }, row) => {
    const levels = shares.map((share) => (share === 1 ? LEVELS : Math.ceil(share * (LEVELS - 1))));
    for (let [start, end] = [0, 1]; start < levels.length; end++) {
      if (levels[end] === levels[start]) continue;
      paths[levels[start]] += `M${start} ${row + (1 - height) / 2}H${end}v${height}H${start}z`;
      start = end;
    }
  });
  const gaps = summary.missing > 0 ? `gaps are blank (${percent(summary.missing)})` : 'no gaps';
  return (
    <TimeChart
      title={`Which station reported when: ${gaps}`}
      labels={coverage.map(({ label }) => label)}
      spans={times.length}
      summary={summary}
    >
      {paths.map(
        (path, level) => level > 0 && <path key={level} className="reports" d={path} opacity={level / LEVELS} />,
      )}
    </TimeChart>
  );
}

interface TimeChartProps extends Pick<ChartProps, 'summary'> {
  title: string;
  /** Of the rows. */
  labels: string[];
  spans: number;
  children: ReactNode;
}

function TimeChart({ title, labels, spans, summary: { first, last }, children }: TimeChartProps): ReactElement {
  const areAllNamed = labels.length <= MAX_NAMED_ROWS;
  return (
    <figure className="time-chart">
      <figcaption>{title}</figcaption>
      <div className="rows" data-all={areAllNamed}>
        {(areAllNamed ? labels : [labels[0], labels[labels.length - 1]]).map((label) => (
          <span key={label} title={label}>
            {label}
          </span>
        ))}
      </div>
      <svg role="img" aria-label={title} viewBox={`0 0 ${spans} ${labels.length}`} preserveAspectRatio="none">
        {children}
      </svg>
      <div className="ends">
        <span>{first}</span>
        <span>{last}</span>
      </div>
    </figure>
  );
}
