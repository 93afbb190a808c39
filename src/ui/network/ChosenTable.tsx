import { memo, type ReactElement, useDeferredValue, useMemo } from 'react';
import { counted, percent, rounded } from '../../common/wording';
import { MAX_SITES } from '../../data/limits';
import type { SiteDetails } from '../../data/siteDetails';
import { pointAt, useFocus } from '../../state/network/focus';
import { shownRun, useSearch } from '../../state/network/search';
import type { LoadedNetwork } from '../../state/network/study';
import { COORDINATE_COLUMNS, designCsv, type DesignRow, designRows } from '../../study/exports/designCsv';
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
  // What the search has added comes before what it was given.
  const shownRows = useDeferredValue(
    useMemo(() => rows.toSorted((a, b) => Number(a.isRequired) - Number(b.isRequired)), [rows]),
  );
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
  const download = (
    <DownloadButton
      disabled={rows.length === 0}
      onClick={() => downloadCsv('chosen-sites.csv', designCsv(rows, map.space))}
    >
      Download CSV
    </DownloadButton>
  );

  return (
    <Panel title="Chosen sites" className="table-panel" actions={download}>
      <div className="table-scroll" tabIndex={0} role="group" aria-label="Rows of the table">
        <table className="sites" onPointerLeave={() => pointAt()}>
          <thead>
            <tr>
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
            {shownRows.map((row) => (
              <SiteRow
                key={row.site}
                row={row}
                space={map.space}
                decimals={decimals}
                facts={hasRules ? siteFacts({ dataset, map }, row.site) : ''}
              />
            ))}
          </tbody>
        </table>
      </div>
      <p className="help">Unique: the share of a site’s variance that the other chosen sites do not explain.</p>
    </Panel>
  );
}

const SiteRow = memo(function SiteRow({
  row,
  space,
  decimals,
  facts,
}: {
  row: DesignRow;
  space: SiteDetails['space'];
  decimals: number;
  facts: string;
}): ReactElement {
  const { record } = row;
  const isPointed = useFocus(({ pointed }) => pointed.includes(row.site));
  const format = (value: number): string => (space === 'plane' ? rounded(value, 7) : value.toFixed(decimals));
  return (
    <>
      {' '}
      <tr data-pointed={isPointed} onPointerEnter={() => pointAt(row.site)}>
        <th scope="row">
          <span className="site-cell">
            <MarkerIcon kind={row.isRequired ? 'required' : 'chosen'} label={row.isRequired ? 'required' : undefined} />
            <span>
              {row.label} {row.name && <span className="site-name">{row.name}</span>}
              {facts && <span className="site-name"> {facts}</span>}
            </span>
          </span>
        </th>
        {COORDINATE_COLUMNS[space].map((axis, k) => (
          <td key={axis}>{Number.isNaN(row.x + row.y) ? '–' : format(k === 0 ? row.x : row.y)}</td>
        ))}
        <td>{percent(row.uniqueShare)}</td>
      </tr>
      {record && (
        <tr className="site-record" data-pointed={isPointed} data-silent={record.isSilent}>
          <td colSpan={2 + COORDINATE_COLUMNS[space].length}>
            {percent(record.coverage)} coverage, {record.isSilent ? 'silent since' : 'last reading'}{' '}
            {record.lastReading}
          </td>
        </tr>
      )}
    </>
  );
});
