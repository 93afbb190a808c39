import { expect, test } from 'vitest';
import { seededRandom } from '../../../common/random';
import { errorClasses } from './errorClasses';
import { boxAround, overlap, placeCities, placeNumbers } from './placeLabels';
import { scaleBarOf } from './scaleBar';

test.each([1e-7, 0.03, 1, 7, 4e5])('each error of about %s gets the marker whose key names it', (size) => {
  const random = seededRandom(3);
  for (const spread of [0.01, 0.3, 5]) {
    const errors = Array.from({ length: 80 }, () => size * (1 + spread * random()));
    const { amountOf, keys } = errorClasses(errors, 'K');
    const [title, ...classes] = keys;
    expect([title.text, classes.length >= 2, classes.length <= 5]).toEqual(['Error, K:', true, true]);
    for (const error of errors) {
      const { text } = classes.find(({ amount }) => amount === amountOf(error));
      const [low, high] = text.replace('under ', '0–').replace(' or more', '–Infinity').split('–').map(Number);
      expect(low <= error && error < high, `${error} in ${text}`).toBe(true);
    }
  }
});

test('equal errors have one class, and no errors none', () => {
  expect(errorClasses([2, 2], '').keys.map(({ text }) => text)).toEqual(['Error:', '2']);
  expect(errorClasses([0, 0], '').keys).toHaveLength(2);
  expect(errorClasses([], '').keys).toEqual([]);
});

test('labels stay in the frame, and cover no marker, no site and no other label', () => {
  const random = seededRandom(5);
  const labels = (count, text) =>
    Array.from({ length: count }, () => ({ text, point: [700 * random() - 50, 500 * random() - 50] }));
  const [chosen, sites] = [labels(30, '12'), labels(150).map(({ point }) => point)];
  const room = { width: 600, height: 400, taken: [], sites };
  const [numbers, cities] = [placeNumbers(chosen, 9, room), placeCities(labels(200, 'Newtown'), room)];
  expect([numbers.length > 15, cities.length]).toEqual([true, 9]);
  const boxes = [...numbers, ...cities].map(({ box }) => box);
  for (const box of boxes) {
    expect(Math.min(box.x, box.y, 600 - box.x - box.width, 400 - box.y - box.height)).toBeGreaterThanOrEqual(0);
    expect(
      [...boxes, ...numbers.map(({ point }) => boxAround(point, 9))].filter((other) => overlap(box, other)),
    ).toEqual([box]);
  }
  expect(cities.filter(({ box }) => sites.some((site) => overlap(box, boxAround(site, 3))))).toEqual([]);
});

test('the scale is a round distance, on the globe and in the plane', () => {
  const viewport = { width: 600, height: 400, left: 300, top: 200, scale: 1 };
  const barOf = (space, view, scale) => scaleBarOf({ space, frame: { view, scale, middle: [0, 0] } }, viewport);
  expect(barOf('geographic', [25, 70], 6371)).toEqual({ text: '100 km', pixels: expect.closeTo(100, 3) });
  expect(barOf('geographic', [0, 0], 6371 * 400)).toEqual({ text: '200 m', pixels: expect.closeTo(80, 3) });
  expect(barOf('plane', 'plane', 0.02)).toEqual({ text: '5,000 units', pixels: 100 });
  expect(barOf('correlation', 'plane', 1)).toBeNull();
});
