import type { ReactElement } from 'react';
import type { Findings } from '../../../data/content';
import { editDraft } from '../../../state/network/draft';
import type { Inputs } from '../../../state/network/inputs';
import { isSetByUser, optionsForRole, type RoleChoice, roleLabel, rolesFor } from './columnRoles';
import { useOptions } from './fields';

const MAX_CELL_LENGTH = 24;

interface CornerProps {
  file: keyof Inputs;
  findings: Findings;
}

/** The first cells as they were split, under what each column was taken for. */
export function CornerTable({ file, findings }: CornerProps): ReactElement | null {
  const { corner, roles, columns, used } = findings;
  if (corner.length === 0) return null;
  const width = Math.max(...corner.map(({ cells }) => cells.length));
  const indices = [...Array(width).keys()];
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
                <RoleSelect file={file} findings={findings} column={column} />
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

function RoleSelect({ file, findings, column }: CornerProps & { column: number }): ReactElement | string | number {
  const options = useOptions(file);
  const { layout } = findings.used;
  const [name, role] = [findings.columns.at(column), findings.roles[column]];
  if (name === undefined || !layout || layout === 'matrix') return role ? roleLabel(role, findings.used) : column + 1;
  const offered = rolesFor(layout, role);
  // The user's word shows at once, and stays even if the file cannot be read with it.
  const asked = offered.find((each) => options[`${each}Column` as keyof typeof options] === name);
  return (
    <select
      aria-label={`Role of the column ${name}`}
      value={asked ?? (options.ignoreColumn?.includes(name) ? 'unused' : (role ?? 'unused'))}
      onChange={({ currentTarget: { value } }) =>
        editDraft(file, optionsForRole(name, value as RoleChoice, layout, options))
      }
    >
      {offered.map((each) => (
        <option key={each} value={each}>
          {roleLabel(each, findings.used)}
        </option>
      ))}
      <option value="unused">Not used</option>
      {isSetByUser(name, options) && <option value="automatic">Automatic</option>}
    </select>
  );
}
