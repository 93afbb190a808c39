// The packed package, installed into someone else's project.
import { once } from 'node:events';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import spawn from 'cross-spawn';
import { expect, test } from 'playwright/test';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { build, createServer, preview } from 'vite';
import { MATRIX, PROVED } from './workbench';

const SUMMARY = '["optimal",["south","east"],9,["Searching"],true,3]';
const EXAMPLE = 'public/examples/midwest-ozone-1987';
// Playwright forces colours, which would end up in what the examples print.
const env = { ...process.env, FORCE_COLOR: undefined };
let cwd, archive;

/** Through cross-spawn, since on Windows npm and the installed command are scripts. A process that hangs fails. */
function outputOf(command, args, options = { cwd }) {
  const { status, stdout, stderr } = spawn.sync(command, args, { encoding: 'utf8', timeout: 100_000, env, ...options });
  expect([status, stderr], stdout).toEqual([0, '']);
  return stdout;
}

test.describe.configure({ mode: 'default' });
test.beforeAll(() => {
  cwd = mkdtempSync(join(tmpdir(), 'vantage-package-'));
  outputOf('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', cwd], {});
  [archive] = readdirSync(cwd);
  cpSync('e2e/consumer', cwd, { recursive: true });
  outputOf('npm', ['install', '--offline', '--silent', '--prefix', cwd, `./${archive}`]);
});
test.afterAll(() => rmSync(cwd, { recursive: true }));

test('the command solves, and serves the site', async ({ page }) => {
  const vantage = join(cwd, 'node_modules/.bin/vantage');
  writeFileSync(join(cwd, 'matrix.csv'), MATRIX);
  const result = JSON.parse(outputOf(vantage, ['solve', 'matrix.csv', '--size', '2', '--json']));
  expect(result).toMatchObject({ status: 'optimal', selected: ['south', 'west'] });

  // Not by its script, which would leave the server running on Windows.
  const server = spawn(process.execPath, ['node_modules/vantage/dist/cli/vantage.js', '--port', '0'], { cwd });
  try {
    const [address] = String(await once(server.stdout, 'data')).match(/http:\/\/127\.0\.0\.1:\d+\//);
    await page.goto(address);
    await expect(page.getByText(PROVED)).toBeVisible();
    await expect(await page.request.get(`${address}sw.js`)).toBeOK();
  } finally {
    server.kill();
  }
});

test('publint finds no fault', async () => {
  const tarball = new Uint8Array(readFileSync(join(cwd, archive))).buffer;
  const { messages, pkg } = await publint({ pack: { tarball }, level: 'warning' });
  expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
});

test('a program passes a strict tsc, and in Node prints nothing but its own line and exits', () => {
  const tsc = [
    resolve('node_modules/typescript/bin/tsc'),
    '--strict',
    '--target',
    'es2022',
    '--outDir',
    'out',
    'main.ts',
  ];
  outputOf(process.execPath, [...tsc, '--module', 'esnext', '--moduleResolution', 'bundler', '--noEmit']);
  outputOf(process.execPath, [...tsc, '--module', 'nodenext']);
  expect(outputOf(process.execPath, ['out/main.js'])).toBe(`${SUMMARY}\n`);
  const code = readFileSync(join(cwd, 'out/main.js'), 'utf8');
  expect(outputOf(process.execPath, ['--input-type=module', '--eval', code])).toBe(`${SUMMARY}\n`);
});

for (const mode of ['development', 'production'])
  test(`the same program runs in a Vite app without any configuration, in ${mode}`, async ({ page }) => {
    const address = { host: '127.0.0.1', port: 0 };
    const config = { root: cwd, configFile: false, logLevel: 'error', server: address, preview: address };
    if (mode === 'production') await build(config);
    const server = await (mode === 'production' ? preview(config) : (await createServer(config)).listen());
    try {
      await page.goto(server.resolvedUrls.local[0]);
      await expect(page.locator('output')).toHaveText(SUMMARY);
    } finally {
      await server.close();
    }
  });

test.describe('the examples of docs/api.md print what it says', () => {
  const manual = readFileSync('docs/api.md', 'utf8');
  const blocks = [...manual.matchAll(/```(js|python|r)\n(.*?)```/gs)];
  const PROGRAMS = {
    js: [process.execPath, 'example.mjs'],
    python: ['python3', 'example.py'],
    r: ['Rscript', 'example.R'],
  };

  blocks.forEach(([, language, code], k) =>
    test(`${k + 1}, in ${language}`, () => {
      const [program, name] = PROGRAMS[language];
      test.skip(
        spawn.sync(program, language === 'r' ? ['-e', 'library(jsonlite)'] : ['--version']).status !== 0,
        `There is no ${program} with the libraries of this example.`,
      );
      cpSync(EXAMPLE, cwd, { recursive: true });
      writeFileSync(join(cwd, name), code);
      const expected = [...code.matchAll(/(?:\/\/|#) → (.*)/g)].map(([, line]) => `${line}\n`);
      expect(expected.length).toBeGreaterThan(0);
      const path = `${join(cwd, 'node_modules/.bin')}${delimiter}${process.env.PATH}`;
      expect(outputOf(program, [name], { cwd, env: { ...env, PATH: path } })).toBe(expected.join(''));
    }),
  );
});
