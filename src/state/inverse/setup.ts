import { create } from 'zustand';
import { type Mark, type Rules, strokeOn } from '../../inverse/marks';
import { type Model, placeCount, type Problem } from '../../inverse/problem';
import { matchedOf, PAPER_SETUP, type Settings, type Setup, setupOf } from '../../study/inverseSetup';

export const useSetup = create<Setup>(() => setupOf({ ...PAPER_SETUP, ...matchedOf({}) }));

export function changeSetup(change: Partial<Settings>): void {
  useSetup.setState(({ settings }) => setupOf({ ...settings, ...change }));
}

/** The places are those of this model, which may be an earlier one that the map still shows. */
export function markPlaces(model: Model, places: number[], mark: Mark): void {
  if (places.length > 0)
    changeSetup({ strokes: [...useSetup.getState().settings.strokes, strokeOn(model, places, mark)] });
}

/** These places, and no others, get the rule. */
export function setRule({ model, ...rules }: Problem, rule: keyof Rules, places: number[]): void {
  const [before, after] = [new Set(rules[rule]), new Set(places)];
  markPlaces(
    model,
    rules[rule].filter((place) => !after.has(place)),
    'free',
  );
  markPlaces(
    model,
    places.filter((place) => !before.has(place)),
    rule,
  );
}

export function clearRules(model: Model): void {
  markPlaces(model, [...Array(placeCount(model)).keys()], 'free');
}
