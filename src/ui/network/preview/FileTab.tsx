// What was understood of a file, and the controls that correct it.
import { MultiSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import { counted, percent, shortList } from '../../../common/wording';
import { CORNER, type Findings, type Format } from '../../../data/content';
import type { ReadOptions } from '../../../data/options';
import { type Assembly, editDraft, useDraft } from '../../../state/network/draft';
import type { Inputs } from '../../../state/network/inputs';
import { CornerTable } from './CornerTable';
import { Amount, Choice, Codes, RegionInput, Typed, useOptions } from './fields';
import { ReadingsCharts } from './ReadingsCharts';

const FORMATS: Record<Format, string> = {
  text: 'A table of text',
  xlsx: 'An Excel workbook',
  json: 'JSON',
  geojson: 'GeoJSON',
  parquet: 'A Parquet table',
  netcdf: 'NetCDF or HDF5',
  mat: 'A MATLAB file',
  npy: 'A numpy array',
  npz: 'A numpy archive',
  'matrix-market': 'A Matrix Market file',
};
const LAYOUTS = {
  matrix: 'A covariance matrix',
  wide: 'Readings, a column for each station',
  long: 'Readings, a row for each station and time',
  across: 'Readings, with the times across',
  sites: 'Coordinates of sites',
};
const CHOICES = {
  layout: { label: 'It holds', labels: LAYOUTS },
  delimiter: {
    label: 'Between cells',
    labels: { comma: 'Comma', semicolon: 'Semicolon', tab: 'Tab', space: 'Spaces', bar: 'Bar', fixed: 'Fixed widths' },
  },
  decimal: { label: 'Decimal mark', labels: { point: 'Point', comma: 'Comma' } },
  encoding: {
    label: 'Encoding',
    labels: {
      'utf-8': 'UTF-8',
      'utf-16le': 'UTF-16',
      'windows-1252': 'Western (1252)',
      'windows-1250': 'Central European (1250)',
      'windows-1251': 'Cyrillic (1251)',
      macintosh: 'Mac Roman',
      shift_jis: 'Shift JIS',
      gb18030: 'GB 18030',
    },
  },
  triangle: {
    label: 'If only a triangle is given',
    labels: { 'with-diagonal': 'With the diagonal', 'without-diagonal': 'Without the diagonal' },
  },
  firstRow: { label: 'The first row holds', labels: { header: 'A header', data: 'Data' } },
  belowLimit: {
    label: 'A reading such as <0.05 is',
    labels: { half: 'Half the limit', zero: 'Zero', limit: 'The limit', gap: 'A gap' },
  },
  dateOrder: {
    label: 'Order of dates',
    labels: { dmy: 'Day, month, year', mdy: 'Month, day, year', ymd: 'Year, month, day' },
  },
  space: { label: 'Coordinates are', labels: { geographic: 'Longitude and latitude', plane: 'Plane x and y' } },
} satisfies Partial<Record<keyof ReadOptions, { label: string; labels: Record<string, string> }>>;

export function FileTab({ file }: { file: keyof Inputs }): ReactElement | null {
  const assembly = useDraft((draft) => draft.assembly);
  const findings = assembly?.findings[file];
  if (!findings) return null;
  const { overview, readings } = assembly;
  return (
    <>
      <p className="lead">{describe(findings, file === 'main' ? readings : null)}</p>
      {findings.file && (
        <p className="help">
          {counted(findings.files.length, 'file')}: {shortList(findings.files)}. The options apply to all of them, and
          this is {findings.file}.
        </p>
      )}
      <CornerTable file={file} findings={findings} />
      {file === 'main' && overview && readings && <ReadingsCharts overview={overview} summary={readings} />}
      <Corrections file={file} findings={findings} />
      {file === 'sites' && <UnmatchedLabels unmatched={assembly.unmatched} />}
    </>
  );
}

function describe({ format, used: { layout }, isField }: Findings, readings: Assembly['readings']): string {
  if (!format) return 'The file could not be opened.';
  const kind = layout ? `${FORMATS[format]}. ${LAYOUTS[layout]}` : FORMATS[format];
  if (!readings) return `${kind}.`;
  const { stations, times, first, last, missing } = readings;
  return `${kind}: ${counted(stations, isField ? 'cell' : 'station')} at ${counted(times, 'time')}, from ${first} to ${last}, with ${percent(missing)} missing.`;
}

function Corrections({ file, findings }: { file: keyof Inputs; findings: Findings }): ReactElement {
  const { format, used, parts, columns, roles, isField } = findings;
  const options = useOptions(file);
  const isText = format === 'text';
  const isReadings = used.layout === 'wide' || used.layout === 'long' || used.layout === 'across';
  const isTable = used.layout !== 'matrix' && columns.length > 0;
  const isSeries = format === 'netcdf' && !used.layout;
  const pairs = (names: string[]): [string, string][] => names.map((name) => [name, name]);
  const choice = (option: keyof typeof CHOICES): ReactElement => (
    <Choice
      file={file}
      option={option}
      label={CHOICES[option].label}
      choices={Object.entries(CHOICES[option].labels)}
      found={option === 'belowLimit' ? 'half' : used[option]}
    />
  );
  const part = format === 'xlsx' ? 'sheet' : 'variable';

  return (
    <div className="fields">
      {file === 'main' && !isSeries && !isField && <div className="wide">{choice('layout')}</div>}
      {parts.length > 1 && (
        <Choice
          file={file}
          option={part}
          label={format === 'xlsx' ? 'Sheet' : 'Variable'}
          choices={pairs(parts)}
          found={used[part]}
        />
      )}
      {(isText || !format) && choice('encoding')}
      {isText && choice('delimiter')}
      {isText && choice('decimal')}
      {(isText || format === 'xlsx') && (
        <Amount file={file} option="skipRows" label="Rows above the table" placeholder="Automatic" />
      )}
      {used.layout === 'matrix' && choice('triangle')}
      {(isText || format === 'xlsx') && isTable && choice('firstRow')}
      {isReadings && isTable && choice('dateOrder')}
      {used.space && choice('space')}
      {(isTable || isSeries) && (
        <Typed
          label={isField ? 'Level or mask' : 'Only rows where'}
          placeholder={isField ? 'level=500; mask=1' : 'column=value; column=value'}
          value={options.where}
          format={(where) => [where].flat().join('; ')}
          parse={(text) =>
            text
              .split(';')
              .map((condition) => condition.trim())
              .filter(Boolean)
          }
          change={(where) => editDraft(file, { where })}
        />
      )}
      {isField && (
        <>
          {!options.boundary && <RegionInput />}
          <Amount option="thin" label="Keep one cell in" placeholder="1, along each axis" />
          <Amount option="thinTimes" label="Keep one time in" placeholder="1" />
          {!isSeries && <Amount option="timeAxis" label="Dimension of the time" placeholder="1, 2 or 3" />}
        </>
      )}
      {isReadings && isTable && choice('belowLimit')}
      {Object.values(roles).includes('flag') && (
        <Codes file={file} option="invalidFlags" label="Flags of an invalid value" example="N, S" />
      )}
      {(isReadings || isSeries || isField) && (
        <Codes file={file} option="missing" label="Codes for a gap" example="-999, M" />
      )}
      {isTable && columns.length > CORNER.columns && (
        <MultiSelect
          size="xs"
          label="Columns to ignore"
          placeholder={options.ignoreColumn?.length ? undefined : 'None'}
          searchable
          limit={100}
          data={[...new Set([...columns, ...(options.ignoreColumn ?? [])])]}
          value={options.ignoreColumn ?? []}
          onChange={(ignoreColumn) => editDraft(file, { ignoreColumn })}
        />
      )}
    </div>
  );
}

function UnmatchedLabels({ unmatched }: Pick<Assembly, 'unmatched'>): ReactElement | null {
  if (!unmatched) return null;
  const lists = Object.entries({
    'Data without coordinates': unmatched.withoutCoordinates,
    'Coordinates without data': unmatched.withoutData,
  });
  const filled = lists.filter(([, labels]) => labels.length > 0);
  return (
    <>
      {filled.length === 0 && <p className="help">Every site of either file is in the other.</p>}
      {filled.map(([title, labels]) => (
        <p key={title} className="help">
          <strong>
            {title} ({labels.length}):
          </strong>{' '}
          {labels.join(', ')}
        </p>
      ))}
    </>
  );
}
