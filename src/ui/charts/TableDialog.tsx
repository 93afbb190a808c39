import { Button, Group } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { counted, formatCount } from '../../common/wording';
import { csvOf } from '../../study/exports/csv';
import { DownloadButton } from '../controls/DownloadButton';
import { Dialog } from '../shell/Dialog';
import { downloadCsv, fileNameOf } from '../shell/download';
import { cellText, type Table } from './figure';
import { FigureTable } from './FigureTable';

const CELLS_AT_A_TIME = 5000;

export default function TableDialog({
  title,
  table: { header, rows },
  close,
}: {
  title: string;
  table: Table;
  close: () => void;
}): ReactElement {
  const step = Math.ceil(CELLS_AT_A_TIME / header.length);
  const [count, setCount] = useState(step);
  const shown = rows
    .slice(0, count)
    .map(([first, ...others]): [string, ...string[]] => [cellText(first), ...others.map(cellText)]);
  const save = (): void =>
    downloadCsv(
      `${fileNameOf(title)}.csv`,
      csvOf(
        header,
        rows.map((row) => row.map((cell) => (Number.isNaN(cell) ? '' : cell))),
      ),
    );
  return (
    <Dialog title={title} close={close}>
      <FigureTable label={title} header={header} rows={shown} />
      <Group gap="xs" mt="sm">
        <DownloadButton onClick={save}>CSV</DownloadButton>
        {count < rows.length && (
          <Button size="compact-sm" variant="default" onClick={() => setCount(count + step)}>
            Show more
          </Button>
        )}
        <span className="help progress">
          {count < rows.length && `${formatCount(count)} of `}
          {counted(rows.length, 'row')}
        </span>
      </Group>
    </Dialog>
  );
}
