// What was understood of a file, and the controls that correct it.
import { MultiSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import { counted, percent } from '../../../common/wording';
import type { Findings, Format } from '../../../data/content';
import type { ReadOptions } from '../../../data/options';
import { type Assembly, editDraft, useDraft } from '../../../state/network/draft';
import type { Inputs } from '../../../state/network/inputs';
import { CornerTable } from './CornerTable';
import { Amount, Choice, Typed, useOptions } from './fields';

const FORMATS: Record<Format, string> = {
  text: 'A table of text',
  xlsx: 'An Excel workbook',
  json: 'JSON',
  geojson: 'GeoJSON',
  mat: 'A MATLAB file',
  npy: 'A numpy array',
  npz: 'A numpy archive',
  'matrix-market': 'A Matrix Market file',
};
const LAYOUTS = {
  matrix: 'A covariance matrix',
  wide: 'Readings, a column for each station',
  long: 'Readings, a row for each station and time',
  sites: 'Coordinates of sites',
};
const CHOICES = {
  layout: { label: 'It holds', labels: LAYOUTS },
  delimiter: {
    label: 'Between cells',
    labels: { comma: 'Comma', semicolon: 'Semicolon', tab: 'Tab', space: 'Spaces', bar: 'Bar' },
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
  dateOrder: {
    label: 'Order of dates',
    labels: { dmy: 'Day, month, year', mdy: 'Month, day, year', ymd: 'Year, month, day' },
  },
  space: { label: 'Coordinates are', labels: { geographic: 'Longitude and latitude', plane: 'Plane x and y' } },
} satisfies Partial<Record<keyof ReadOptions, { label: string; labels: Record<string, string> }>>;
const COLUMN_LABELS = {
  time: 'Time',
  station: 'Station',
  value: 'Value',
  label: 'Label',
  x: 'Longitude or x',
  y: 'Latitude or y',
};

export function FileTab({ file }: { file: keyof Inputs }): ReactElement | null {
  const assembly = useDraft((draft) => draft.assembly);
  const findings = assembly?.findings[file];
  if (!findings) return null;
  return (
    <>
      <p className="lead">{describe(findings, file === 'main' ? assembly.readings : null)}</p>
      <CornerTable findings={findings} />
      <Corrections file={file} findings={findings} />
      {file === 'sites' && <UnmatchedLabels unmatched={assembly.unmatched} />}
    </>
  );
}

function describe({ format, used: { layout } }: Findings, readings: Assembly['readings']): string {
  if (!format) return 'The file could not be opened.';
  const kind = layout ? `${FORMATS[format]}. ${LAYOUTS[layout]}` : FORMATS[format];
  if (!readings) return `${kind}.`;
  const { stations, times, first, last, missing } = readings;
  return `${kind}: ${counted(stations, 'station')} at ${counted(times, 'time')}, from ${first} to ${last}, with ${percent(missing)} missing.`;
}

function Corrections({ file, findings }: { file: keyof Inputs; findings: Findings }): ReactElement {
  const { format, used, parts, columns, roles } = findings;
  const options = useOptions(file);
  const isText = format === 'text';
  const isReadings = used.layout === 'wide' || used.layout === 'long';
  const pairs = (names: string[]): [string, string][] => names.map((name) => [name, name]);
  const choice = (option: keyof typeof CHOICES): ReactElement => (
    <Choice
      file={file}
      option={option}
      label={CHOICES[option].label}
      choices={Object.entries(CHOICES[option].labels)}
      found={used[option]}
    />
  );
  const column = (role: keyof typeof COLUMN_LABELS): ReactElement | false =>
    columns.length > 0 && (
      <Choice
        key={role}
        file={file}
        option={`${role}Column`}
        label={`${COLUMN_LABELS[role]} column`}
        choices={pairs(columns)}
        found={columns.filter((_, index) => roles[index] === role).join(', ')}
      />
    );
  const part = format === 'xlsx' ? 'sheet' : 'variable';

  return (
    <div className="fields">
      {file === 'main' && <div className="wide">{choice('layout')}</div>}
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
      {isReadings && column('time')}
      {isReadings && columns.length > 0 && choice('dateOrder')}
      {used.layout === 'long' && (['station', 'value'] as const).map(column)}
      {used.layout === 'sites' && column('label')}
      {(used.layout === 'sites' || used.layout === 'long') && (
        <>
          {(['x', 'y'] as const).map(column)}
          {choice('space')}
        </>
      )}
      {used.layout === 'long' && (
        <Typed
          label="Only rows where"
          placeholder="column=value"
          value={options.where}
          format={String}
          parse={String}
          change={(where) => editDraft(file, { where })}
        />
      )}
      {isReadings && (
        <Typed
          label="Codes for a gap"
          placeholder="Such as -999, M, or none"
          value={options.missing}
          format={(codes) => codes.join(', ')}
          parse={(text) => text.split(',').map((code) => code.trim())}
          change={(missing) => editDraft(file, { missing })}
        />
      )}
      {used.layout !== 'matrix' && columns.length > 0 && (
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
