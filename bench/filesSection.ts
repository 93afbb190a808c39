// Many files as one network, and files that are at or past the limits.
import { statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { seededRandom } from '../src/common/random';
import { inspectInNode } from './commandLine';
import { readingTimer } from './readingsSection';
import { temporaryFile } from './temporaryFile';
import type { Workbench } from './workbench';

const STATIONS = 12;
const HOURS = [35_000, 350_000];
const LARGEST_ORDER = 5000;

/** With the columns of a city's hourly archive: a counter, the parts of the date, several quantities, and 2% of gaps. */
function stationFile(station: number, hours: number): string {
  const [shared, own] = [seededRandom(0), seededRandom(station + 1)];
  const rows = Array.from({ length: hours }, (_, t) => {
    const date = new Date(Date.UTC(1980, 0, 1, t));
    const parts = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate(), date.getUTCHours()];
    const level = 90 * shared() + 30 * own();
    const others = [2, 0.3, 0.7, 9, 0.5].map((ratio) => Math.round(ratio * level));
    return `${t + 1},${parts.join()},${own() < 0.02 ? 'NA' : level.toFixed(1)},${others.join()},"NNW","Station ${station}"`;
  });
  return `"No","year","month","day","hour","value","PM10","SO2","NO2","CO","O3","wd","station"\n${rows.join('\n')}\n`;
}

export async function benchFiles(workbench: Workbench): Promise<void> {
  const folder = dirname(temporaryFile('any'));
  const files = Array.from({ length: STATIONS }, (_, station) => join(folder, `station-${station}.csv`));
  const rows = [];
  const measure = readingTimer(workbench);
  for (const hours of HOURS) {
    files.forEach((file, station) => writeFileSync(file, stationFile(station, hours)));
    rows.push({
      'rows a file': hours,
      'MB in all': (files.reduce((sum, file) => sum + statSync(file).size, 0) / 1e6).toFixed(0),
      ...(await measure(files)),
    });
  }
  console.table(rows);
}

function identityNpy(order: number): Uint8Array {
  const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${order}, ${order}), }`.padEnd(117);
  const entries = new Float64Array(order * order).map((_, k) => Number(k % (order + 1) === 0));
  return Buffer.concat([Buffer.from(`\x93NUMPY\x01\0v\0${header}\n`, 'latin1'), new Uint8Array(entries.buffer)]);
}

export function benchLimits(): void {
  const cases: [name: string, make: () => string | Uint8Array, flags?: string[]][] = [
    ['a matrix of two sites', () => '2,1\n1,2'],
    ['120 MB of JSON in tiny rows', () => `[${'[1,2],'.repeat(20e6)}[1,2]]`],
    ['120 MB of text in tiny rows', () => '1,2\n'.repeat(30e6)],
    [
      'MatrixMarket with 10 million empty rows',
      () => '%%MatrixMarket matrix coordinate real general\n10000000 5 1\n1 1 1\n',
      ['--layout', 'wide'],
    ],
    ['an .npy of 5,000 sites', () => identityNpy(LARGEST_ORDER)],
  ];
  const file = temporaryFile('limit');
  let smallest: number | undefined;
  const rows = cases.map(([name, make, flags = []]) => {
    writeFileSync(file, make());
    const { seconds, megabytes, status } = inspectInNode([file, ...flags]);
    return {
      ...{ file: name, outcome: status === 0 ? 'read' : status === 2 ? 'refused' : 'failed', s: seconds.toFixed(1) },
      ...{ 'against the first': (seconds / (smallest ??= seconds)).toFixed(1), MB: megabytes.toFixed(0) },
    };
  });
  console.table(rows);
}
