import { readFileSync } from 'node:fs';
import { deflateSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { toJSONSchema } from 'zod/mini';
import { digestOf } from '../common/digest';
import { seededRandom } from '../common/random';
import { History } from '../state/studies/history';
import { documentSchema } from './document';
import { MAX_UNPACKED_BYTES, packLink, SHIPPED, unpackLink } from './link';
import { readStudy } from './readStudy';
import { writeStudy } from './studyFile';
import { VERSION } from './version';

const frozen = (name, version = 1) => readFileSync(new URL(`fixtures/v${version}/${name}`, import.meta.url), 'utf8');
const NETWORK = frozen('network-stopped.vantage.json');
const fetchExample = async (path) => new Blob([readFileSync(`public/examples/${path}`)]);
const bytesOf = async (blob) => [...new Uint8Array(await blob.arrayBuffer())];
const withMain = async (blob) => ({
  ...(await readStudy(NETWORK)),
  result: null,
  files: { main: { name: 'm', options: {}, blob } },
});

describe('a study file', () => {
  test('has the published schema', () => {
    const published = JSON.parse(readFileSync(`public/schemas/study-${VERSION}.schema.json`, 'utf8'));
    expect(toJSONSchema(documentSchema, { io: 'input', reused: 'ref' })).toEqual(published);
  });

  test('never changes a schema that has been published, but takes a new version', () => {
    const digests = Array.from({ length: VERSION }, (_, k) =>
      digestOf(readFileSync(`public/schemas/study-${k + 1}.schema.json`)).slice(0, 16),
    );
    expect(digests).toEqual([
      '332ae1c01bc27ea7',
      '97729f7c4cc51f52',
      '81b54030846e1bdd',
      '30ba7388e5488488',
      'e21961910597c037',
    ]);
  });

  const NETWORKS = ['network-stopped', 'network-proved', 'network-part'];
  test.each([
    ...[...NETWORKS, 'inverse', 'interpolation'].map((name) => [1, name]),
    ...NETWORKS.map((name) => [2, name]),
    [3, 'network-stopped'],
    [4, 'network-files'],
    [4, 'interpolation-flat-degrees'],
    [5, 'network-extended'],
  ])('of version %i opens whole: %s', async (version, name) => {
    const text = frozen(`${name}.vantage.json`, version);
    const { checksum, ...whole } = JSON.parse(text);
    const written = await writeStudy(await readStudy(text));
    // The default time limit has become null.
    for (const setup of [whole.setup, whole.result.setup]) if (setup.timeLimit === 300) setup.timeLimit = null;
    expect([checksum.length, JSON.parse(written)]).toMatchObject([64, { ...whole, version: VERSION }]);
    expect(await writeStudy(await readStudy(written))).toBe(written);
  });

  test('of version 1 keeps the meaning of a box that is wider than half the globe', async () => {
    const region = [
      [-170, 0],
      [170, 0],
      [170, 10],
      [-170, 10],
    ];
    const data = { ...JSON.parse(NETWORK), result: null };
    data.setup.rules = [{ kind: 'quota', name: 'band', sense: '>=', limit: 1, region }];
    data.files.main.options = { region, targetRegion: region };
    const { setup, files } = await readStudy(JSON.stringify(data));
    const box = [region[0], region[2]];
    expect([setup.rules[0].region, files.main.options]).toEqual([box, { region: box, targetRegion: box }]);
  });

  test('keeps every byte of its files, and numbers that JSON lacks', async () => {
    for (const bytes of [[0xef, 0xbb, 0xbf, 0x61, 0x0d, 0x0a], [0xe9, 0x2c], [0x61, 0, 0x62, 0], []]) {
      const study = await withMain(new Blob([Uint8Array.from(bytes)]));
      Object.assign(study.setup, { size: NaN, timeLimit: Infinity, required: ['NaN'] });
      const again = await readStudy(await writeStudy(study));
      expect(await bytesOf(again.files.main.blob)).toEqual(bytes);
      expect(again.setup).toEqual(study.setup);
    }
  });

  const changed = (change) => {
    const data = JSON.parse(NETWORK);
    change(data);
    return JSON.stringify(data);
  };
  test.each([
    [NETWORK.slice(0, 3000), /damaged: it breaks off/],
    ['[1, 2]', /not a Vantage study/],
    [changed((data) => (data.version = VERSION + 1)), /format version 6, .* open it in a newer one/],
    [changed((data) => (data.setup.size = 'ten')), /damaged: at setup.size/],
    [changed((data) => (data.setup.colour = 1)), /damaged: at setup, unrecognized key: "colour"/],
    [changed((data) => delete data.files.main), /damaged: at files.main/],
    [changed((data) => (data.files['main-3'] = data.files.main)), /damaged: at files, its roles/],
    [changed((data) => (data.files.main.text += '1')), /does not match its checksum/],
    [changed((data) => data.result.search.open.pop()), /result does not match its checksum/],
    [changed((data) => (data.files.main.options.log = true)), /result does not match its checksum/],
    [changed((data) => delete data.checksum), /result does not match its checksum/],
  ])('is refused with the reason (%#)', async (text, reason) => {
    await expect(readStudy(text)).rejects.toThrow(reason);
  });

  test('may be formatted anew, and have its setup changed', async () => {
    const reversed = (_, value) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
    const text = JSON.stringify(JSON.parse(changed((data) => (data.setup.size = 3))), reversed, 2);
    expect(await readStudy(`\ufeff${text}`)).toMatchObject({
      setup: { size: 3 },
      result: (await readStudy(NETWORK)).result,
    });
  });
});

describe('a link', () => {
  const packed = (text) => Buffer.from(deflateSync(new TextEncoder().encode(text))).toString('base64url');

  test.each([1, 2, 3, 4, 5])('of version %i opens whole', async (version) => {
    const { setup, files } = await unpackLink(frozen('link.txt', version).trim(), fetchExample);
    expect(setup).toMatchObject({ size: 7, forbidden: ['170310032'], rules: [{ kind: 'spacing', limit: 150 }] });
    expect(files.main.options).toEqual({ completeOnly: true });
    expect(await bytesOf(files.sites.blob)).toEqual(
      await bytesOf(await fetchExample('midwest-ozone-1987/stations.csv')),
    );
  });

  test('names the examples by digests that still hold', () => {
    for (const [digest, path] of SHIPPED) expect(digestOf(readFileSync(`public/examples/${path}`)), path).toBe(digest);
  });

  test('carries small data, and is not made for large', async () => {
    const study = await withMain(new Blob(['1,0\n0,1']));
    const again = await unpackLink(await packLink(study), fetchExample);
    expect([again.setup, await again.files.main.blob.text()]).toEqual([{ ...study.setup, workers: null }, '1,0\n0,1']);
    const random = seededRandom(1);
    expect(await packLink(await withMain(new Blob([Array.from({ length: 9000 }, random).join()])))).toBeNull();
    expect(await packLink(await withMain(new Blob(['0'.repeat(MAX_UNPACKED_BYTES)])))).toBeNull();
  });

  test('can bring neither a result nor workers', async () => {
    const data = JSON.parse(frozen('network-proved.vantage.json'));
    data.setup.workers = 256;
    expect(await unpackLink(packed(JSON.stringify(data)), fetchExample)).toMatchObject({
      result: null,
      setup: { workers: null },
    });
  });

  test('is refused if it is cut, too long, unpacks too far, or names a file that does not come with the site', async () => {
    const link = frozen('link.txt').trim();
    const stranger = {
      ...JSON.parse(NETWORK),
      result: null,
      files: { main: { name: 'm', options: {}, sha256: 'a'.repeat(64) } },
    };
    const refusals = [
      [link.slice(0, -40), /cut short/],
      ['%%%', /cut short/],
      ['A'.repeat(60_000), /longer than any/],
      [packed(' '.repeat(30e6)), /unpacks to more than the limit of 2 MB/],
      [packed(JSON.stringify(stranger)), /content of "m" is missing/],
    ];
    for (const [text, reason] of refusals) await expect(unpackLink(text, fetchExample)).rejects.toThrow(reason);
  });
});

test('typing is one step of the history, clicks are one each, and an edit ends what could be redone', () => {
  const step = (size, required = []) => ({ files: {}, setup: { size, required } });
  const history = new History(step(10));
  [step(NaN), step(1), step(15), step(15, ['a']), step(15, ['a', 'b'])].forEach((each, k) =>
    history.record(each, 100 * k),
  );
  history.record(step(16, ['a', 'b']), 500);
  history.record(step(17, ['a', 'b']), 5000);
  const past = [];
  for (; history.neighbour(-1); history.move(-1)) past.push(history.neighbour(-1));
  expect(past).toEqual([step(16, ['a', 'b']), step(15, ['a', 'b']), step(15, ['a']), step(15), step(10)]);
  history.record(step(3), 5100);
  expect([history.neighbour(-1), history.current, history.neighbour(1)]).toEqual([step(10), step(3), undefined]);
});
