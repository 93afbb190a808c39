// Gridded fields, and new stations for Colorado: from the file to a design with its bound.
import { writeFileSync } from 'node:fs';
import { seededRandom } from '../src/common/random';
import { runInNode } from './commandLine';
import { temporaryFile } from './temporaryFile';
import { untilHeadline, type Workbench } from './workbench';

const TIMES = 200;
const SIZE = 20;
const GRIDS = [
  [80, 125],
  [250, 400],
];
const WAVES = 300;
const COLORADO = 'public/examples/colorado-tmax-monthly';

const WATCH_TASKS = `new PerformanceObserver((list) => window.tasks.push(...list.getEntries().map(({ duration }) => duration)))
  .observe({ type: 'longtask' }); void (window.tasks = [])`;

/** As .npy in single precision: random waves whose strength falls with their wavenumber, and local noise. */
function fieldFile(rows: number, columns: number): Uint8Array {
  const random = seededRandom(1);
  const header =
    `{'descr': '<f4', 'fortran_order': False, 'shape': (${TIMES}, ${rows}, ${columns}), }`.padEnd(117) + '\n';
  const bytes = new Uint8Array(128 + 4 * TIMES * rows * columns);
  bytes.set(Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}`, 'latin1'));
  const values = new Float32Array(bytes.buffer, 128).map(() => 0.5 * (random() - 0.5));
  const profile = (length: number, number: number): Float64Array => {
    const phase = 7 * random();
    return Float64Array.from({ length }, (_, k) => Math.sin((number * k) / length + phase));
  };
  for (let wave = 1; wave <= WAVES; wave++) {
    const [number, angle] = [2 * Math.sqrt(wave), 7 * random()];
    const [down, across] = [profile(rows, number * Math.sin(angle)), profile(columns, number * Math.cos(angle))];
    for (let time = 0, at = 0; time < TIMES; time++) {
      const strength = (4 * (random() - 0.5)) / Math.sqrt(wave + 3);
      for (let i = 0; i < rows; i++)
        for (let j = 0, own = strength * down[i]; j < columns; j++) values[at++] += own * across[j];
    }
  }
  bytes.set(new Uint8Array(values.buffer), 128);
  return bytes;
}

function inNode(args: string[]): Record<string, number> {
  const start = performance.now();
  const { output, megabytes } = runInNode(['solve', ...args, '--goal', 'error']);
  const { value, bound } = output as Record<'value' | 'bound', number>;
  return { 'Node s': (performance.now() - start) / 1000, 'Node MB': megabytes, 'bound / value': bound / value };
}

/** At the size that the page starts on. */
async function inPage(workbench: Workbench, files: string[], headline: string): Promise<Record<string, number>> {
  const page = await workbench.open();
  // The example's own charts are drawn first.
  await page.waitForTimeout(3000);
  await page.evaluate(WATCH_TASKS);
  const start = performance.now();
  await page.getByLabel('Matrix files').setInputFiles(files);
  await untilHeadline(page, headline);
  await page.waitForFunction(`!document.querySelector('.headline').textContent.includes('searching')`, null, {
    polling: 100,
    timeout: 60_000,
  });
  const seconds = (performance.now() - start) / 1000;
  await page.waitForTimeout(3000);
  const figures = {
    'page s': seconds,
    'longest task ms': Math.max(0, ...(await page.evaluate<number[]>('window.tasks'))),
    'page MB': await workbench.peakTabMegabytes(),
  };
  await page.close();
  return figures;
}

export async function benchFields(workbench: Workbench): Promise<void> {
  const [file, boundary, rows] = [
    temporaryFile('field.npy'),
    temporaryFile('colorado.geojson'),
    {} as Record<string, object>,
  ];
  const add = (name: string, figures: Record<string, number>): void => {
    rows[name] = Object.fromEntries(Object.entries(figures).map(([key, value]) => [key, Number(value.toPrecision(3))]));
  };
  let tenth: number | undefined;
  for (const [height, width] of GRIDS) {
    writeFileSync(file, fieldFile(height, width));
    const figures = inNode([file, '--size', String(SIZE)]);
    const ratio = figures['Node s'] / (tenth ??= figures['Node s']);
    add(`${height * width} cells`, {
      ...figures,
      'against a tenth': ratio,
      ...(await inPage(workbench, [file], 'cells estimate the field')),
    });
  }

  const ring = [
    [-109.05, 37],
    [-102.05, 37],
    [-102.05, 41],
    [-109.05, 41],
  ];
  writeFileSync(boundary, JSON.stringify({ type: 'Polygon', coordinates: [ring] }));
  const files = [`${COLORADO}/observations.csv`, `${COLORADO}/stations.csv`];
  add('five for Colorado', {
    ...inNode([...files, '--deseason', '--add', '5', '--region', boundary]),
    ...(await inPage(workbench, [...files, boundary], 'These 5 new sites')),
  });
  console.table(rows);
}
