import { memo, type ReactElement, useDeferredValue, useMemo } from 'react';
import { counted, percent, rounded } from '../../common/wording';
import { MAX_SITES } from '../../data/limits';
import type { SiteDetails } from '../../data/siteDetails';
import { openCard, pointAt, useFocus } from '../../state/network/focus';
import { shownRun, useSearch } from '../../state/network/search';
import type { LoadedNetwork } from '../../state/network/study';
import { attempt } from '../../state/studyActions';
import { COORDINATE_COLUMNS, type DesignRow, designRows } from '../../study/exports/designRows';
import { DownloadButton } from '../controls/DownloadButton';
import { downloadCsv } from '../shell/download';
import { Panel } from '../shell/Panel';
import { MarkerIcon } from '../charts/Marker';
import { siteFacts } from './siteText';

export function ChosenTable({ network: { dataset, map } }: { network: LoadedNetwork }): ReactElement {
  const design = useSearch((search) => shownRun(search)?.snapshot.design);
  const required = useSearch((search) => shownRun(search)?.settings.required);
  const hasRules = useSearch(({ run }) => Boolean(run?.settings.rules.length));
  const rows = useMemo(
    () => (design && required ? designRows(dataset, map, design, required) : []),
    [dataset, map, design, required],
  );
  const shownRows = useDeferredValue(useMemo(() => rows.toSorted((a, b) => a.number - b.number), [rows]));
  // No more than the file gives, since names need the room.
  const decimals = useMemo(
    () =>
      [2, 3].find((places) =>
        [...map.x.slice(0, MAX_SITES), ...map.y.slice(0, MAX_SITES)].every(
          (at) => !at || Number(at.toFixed(places)) === at,
        ),
      ) ?? 4,
    [map],
  );
  const save = async (): Promise<void> => {
    const { designCsv } = await import('../../study/exports/designCsv');
    downloadCsv('chosen-sites.csv', designCsv(rows, map.space));
  };
  const isComplete = rows.length > 0 && rows.every(({ record }) => record?.coverage === 1);
  const download = (
    <DownloadButton disabled={rows.length === 0} onClick={() => void attempt('The table was not made', save)}>
      Download CSV
    </DownloadButton>
  );

  return (
    <Panel title="Chosen sites" topic="chosen" className="table-panel" actions={download}>
      <div className="table-scroll" tabIndex={0} role="group" aria-label="Rows of the table">
        <table className="sites chosen" onPointerLeave={() => pointAt()}>
          <thead>
            <tr>
              <th scope="col">No.</th>
              <th scope="col">{counted(rows.length, 'site')}</th>
              {COORDINATE_COLUMNS[map.space].map((axis) => (
                <th key={axis} scope="col">
                  {axis[0].toUpperCase() + axis.slice(1)}
                </th>
              ))}
              <th scope="col">Unique</th>
            </tr>
          </thead>
          <tbody>
            {shownRows.map((row, k) => (
              <SiteRow
                key={row.site}
                row={row}
                number={k + 1}
                showsRecord={!isComplete}
                space={map.space}
                decimals={decimals}
                facts={hasRules ? siteFacts({ dataset, map }, row.site) : ''}
              />
            ))}
          </tbody>
        </table>
      </div>
      <p className="help">
        Unique: the share of a site’s variance that the other chosen sites do not explain.
        {isComplete && ` Each has 100% coverage, and its last reading on ${rows[0].record?.lastReading}.`}
      </p>
    </Panel>
  );
}

const SiteRow = memo(function SiteRow({
  row,
  number,
  showsRecord,
  space,
  decimals,
  facts,
}: {
  row: DesignRow;
  number: number;
  showsRecord: boolean;
  space: SiteDetails['space'];
  decimals: number;
  facts: string;
}): ReactElement {
  const { record } = row;
  const isPointed = useFocus(({ pointed }) => pointed.includes(row.site));
  const format = (value: number): string => (space === 'plane' ? rounded(value, 7) : value.toFixed(decimals));
  return (
    <>
      <tr data-pointed={isPointed} onPointerEnter={() => pointAt(row.site)}>
        <td>
          <span className="site-cell">
            <MarkerIcon kind={row.isRequired ? 'required' : 'chosen'} label={row.isRequired ? 'required' : undefined} />
            <b>{number}</b>
          </span>
        </td>
        <th scope="row">
          <button type="button" className="site-button" onClick={() => openCard({ site: row.site })}>
            {row.label} {row.name && <span className="site-name">{row.name}</span>}
            {facts && <span className="site-name"> {facts}</span>}
          </button>
        </th>
        {COORDINATE_COLUMNS[space].map((axis, k) => (
          <td key={axis}>{Number.isNaN(row.x + row.y) ? '–' : format(k === 0 ? row.x : row.y)}</td>
        ))}
        <td>{percent(row.uniqueShare)}</td>
      </tr>
      {record && showsRecord && (
        <tr className="site-record" data-pointed={isPointed} data-silent={record.isSilent}>
          <td />
          <td colSpan={2 + COORDINATE_COLUMNS[space].length}>
            {percent(record.coverage)} coverage, {record.isSilent ? 'silent since' : 'last reading'}{' '}
            {record.lastReading}
          </td>
        </tr>
      )}
    </>
  );
});
