import type { ReactElement } from 'react';
import type { Findings } from '../../../data/content';

const MAX_CELL_LENGTH = 24;

/** The first cells as they were split, under what each column was taken for. */
export function CornerTable({
  findings: { corner, roles, columns, used },
}: {
  findings: Findings;
}): ReactElement | null {
  if (corner.length === 0) return null;
  const width = Math.max(...corner.map(({ cells }) => cells.length));
  const indices = [...Array(width).keys()];
  const axes: Partial<Record<string, string>> = used.space === 'geographic' ? { x: 'longitude', y: 'latitude' } : {};
  const roleOf = (column: number): string =>
    axes[roles[column] ?? ''] ?? roles[column] ?? (used.layout === 'matrix' ? '' : 'not used');
  // R leaves out the header's first cell.
  const shift = used.layout !== 'matrix' && columns.length === corner[0].cells.length + 1 ? 1 : 0;
  const short = (cell: string = ''): string =>
    cell.length > MAX_CELL_LENGTH ? `${cell.slice(0, MAX_CELL_LENGTH)}…` : cell;
  return (
    <div className="corner" tabIndex={0} role="group" aria-label="The start of the file">
      <table>
        <thead>
          <tr>
            <th scope="col">Row</th>
            {indices.map((column) => (
              <th key={column} scope="col" data-used={column in roles}>
                {roleOf(column) || column + 1}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {corner.map(({ line, cells }, row) => (
            <tr key={line}>
              <th scope="row">{line || 'Header'}</th>
              {indices.map((column) => (
                <td key={column} data-used={used.layout === 'matrix' || column in roles}>
                  {short(cells[column - (row === 0 ? shift : 0)])}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
