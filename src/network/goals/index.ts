// The goals, and the only code that works out which one a spec asks for.
import { InputError } from '../../common/inputError';
import { formatGap, quoted, rounded } from '../../common/wording';
import type { Size } from '../../search/node';
import type { BoundInfo, Comparison, Goal, GoalChoice, Measure } from './contracts';
import { entropy, type EntropyBoundName } from './entropy/goal';
import { error, type ErrorBoundName } from './error/goal';
import { information, type InformationBoundName } from './information/goal';
import { leastEntropy, type LeastEntropyBoundName } from './leastEntropy/goal';

/** In the order of the page's menu. Their numerics are listed in `solvers.ts`. */
export const GOALS = [error, entropy, information, leastEntropy];

export type GoalName = (typeof GOALS)[number]['name'];
export type BoundName = EntropyBoundName | ErrorBoundName | InformationBoundName | LeastEntropyBoundName;

export const DEFAULT_GOAL: Omit<GoalChoice, 'size' | 'targets'> = {
  ...entropy.askedBy,
  goalOptions: {},
  anySize: false,
};

/** What `--goal` takes. */
export const GOAL_CHOICES = ['entropy', 'error'] as const;

const boundsAtAllSizes = (goal: Goal): Record<string, BoundInfo> => ({ ...goal.bounds(1), ...goal.bounds('any') });

export const BOUND_CHOICES: string[] = [
  'auto',
  ...new Set(GOALS.flatMap((goal) => Object.keys(boundsAtAllSizes(goal)))),
];

/** Targets decide first. A flag that the goal then does not take is a fault, which `goalFault` tells. */
export function goalOf(choice: GoalChoice): Goal<GoalName> {
  const hasTargets = choice.targets.length > 0;
  const fitting = GOALS.filter(
    ({ askedBy, takesTargets }) => askedBy.goal === choice.goal && takesTargets !== (hasTargets ? 'never' : 'always'),
  );
  const goal = fitting.find(({ askedBy }) => askedBy.minimize === choice.minimize) ?? fitting.at(0);
  if (!goal) throw new InputError(`This Vantage has no goal ${quoted(choice.goal)}, so use a newer one.`);
  return goal;
}

/** The goal that the choice comes to once it has targets. */
export function goalWithTargets(choice: GoalChoice): Goal<GoalName> {
  return goalOf({ ...choice, targets: [null] });
}

/** Whether the choice asks for something that no goal with targets offers. */
export function rulesOutTargets(choice: GoalChoice): boolean {
  return !takesChoice(goalWithTargets(choice), choice);
}

function takesChoice({ askedBy, takesAnySize }: Goal, { minimize, anySize }: GoalChoice): boolean {
  return askedBy.minimize === minimize && (takesAnySize || !anySize);
}

/** The changes to a spec that ask for this goal, apart from its targets. */
export function askingFor(
  goal: Goal,
  { anySize, goalOptions = {} }: Pick<GoalChoice, 'anySize'> & Partial<GoalChoice>,
): Omit<GoalChoice, 'size' | 'targets'> {
  const taken = Object.entries(goalOptions).filter(([name]) => goal.options.includes(name));
  return { ...goal.askedBy, anySize: anySize && goal.takesAnySize, goalOptions: Object.fromEntries(taken) };
}

/** The changes to a spec that ask for the least error of so many sites, which every result is also told in. */
export function errorChoiceFor(choice: GoalChoice, size: number): Omit<GoalChoice, 'targets'> {
  return { ...askingFor(error, choice), size };
}

/** The same for the most entropy, or with targets the most information. */
export function entropyChoiceFor(choice: GoalChoice): Omit<GoalChoice, 'size' | 'targets'> {
  return askingFor(entropy, choice);
}

/** The goal that the page starts new data on. Those who bring a covariance are more often after its entropy. */
export function firstGoalFor(
  choice: GoalChoice,
  kind: 'matrix' | 'observations' | 'sites',
): Omit<GoalChoice, 'size' | 'targets'> {
  const goal = kind === 'observations' ? error : measuresError(choice) ? entropy : goalOf(choice);
  return askingFor(goal, { anySize: choice.anySize });
}

/** Whether the goal's value is that error. */
export function measuresError(choice: GoalChoice): boolean {
  return goalOf(choice) === error;
}

export function usesOutages({ goalOptions }: GoalChoice): boolean {
  return goalOptions.outages !== false;
}

export function sizeOf({ size, anySize }: Pick<GoalChoice, 'size' | 'anySize'>): Size {
  return anySize ? 'any' : size;
}

/** The changes to a spec that ask for this size. At any size, the number stays for later. */
export function askingForSize(size: Size): { size?: number; anySize: boolean } {
  return size === 'any' ? { anySize: true } : { size, anySize: false };
}

export type MeasureInUnit = Measure & { unit: string };

/** `unit` is that of the data, or empty. */
export function measureOf(choice: GoalChoice & { unit?: string }): MeasureInUnit {
  const { measure } = goalOf(choice);
  return { ...measure, unit: measure.unit ?? choice.unit ?? '' };
}

/** Null at any size too, where designs of different sizes compete. */
export function comparisonOf(choice: GoalChoice): Comparison | null {
  return choice.anySize ? null : goalOf(choice).comparison;
}

/** How much worse a value is than a better one, or than a bound. */
export function shortfallOf(value: number, better: number, { sign }: Measure): number {
  return sign > 0 ? better - value : value - better;
}

/** With its unit. A gap is rounded up, so that "at most" stays true. */
export function gapText(gap: number, measure: MeasureInUnit): string {
  return withUnit(formatGap(measure.inUnit(gap)), measure);
}

export function differenceText(difference: number, measure: MeasureInUnit): string {
  return withUnit(rounded(measure.inUnit(difference), 2), measure);
}

function withUnit(amount: string, { unit }: MeasureInUnit): string {
  return `${amount} ${amount === '1' && unit === 'nats' ? 'nat' : unit}`.trimEnd();
}

export function boundsFor(choice: GoalChoice): Record<string, BoundInfo> {
  return goalOf(choice).bounds(sizeOf(choice));
}

export function boundNamesFor(choice: GoalChoice): string[] {
  return Object.keys(boundsFor(choice));
}

export function boundFitsGoal(choice: GoalChoice & { bound: string }): boolean {
  return choice.bound === 'auto' || boundNamesFor(choice).includes(choice.bound);
}

/** `auto` stays only if it has bounds to compare. */
export function resolveBound(choice: GoalChoice & { bound: string }): string {
  const takesFirst = choice.bound === 'auto' && !goalOf(choice).comparesBounds(sizeOf(choice));
  return takesFirst ? boundNamesFor(choice)[0] : choice.bound;
}

export function goalFault(choice: GoalChoice): string | null {
  const goal = goalOf(choice);
  if (goal.askedBy.goal !== entropy.askedBy.goal && !takesChoice(goal, choice))
    return `The least entropy and a free size do not go with a search for ${goal.text.name}.`;
  if (!takesChoice(goal, choice)) return 'The least entropy and a free size are for a search without targets.';
  const unknown = Object.keys(choice.goalOptions).find((name) => !goal.options.includes(name));
  if (unknown === undefined) return null;
  const owner = GOALS.find(({ options }) => options.includes(unknown));
  return `A search for ${goal.text.name} has no option ${quoted(unknown)}${owner ? `, which is for the goal ${owner.askedBy.goal}` : ''}.`;
}

export function boundFault(choice: GoalChoice & { bound: string }): string | null {
  if (boundFitsGoal(choice)) return null;
  const [goal, { bound, anySize, targets }] = [goalOf(choice), choice];
  const owners = GOALS.filter((other) => Object.hasOwn(boundsAtAllSizes(other), bound));
  const remedy = `so choose from auto, ${boundNamesFor(choice).join(', ')}.`;
  if (owners.length === 0) return `There is no bound ${quoted(bound)}, ${remedy}`;
  const misfit =
    owners.some(({ takesTargets }) => takesTargets === goal.takesTargets) ||
    owners.every(({ askedBy }) => askedBy.goal !== choice.goal) ||
    goal.takesTargets === 'optional'
      ? `not for ${goal.text.name} at ${anySize ? 'any' : 'a given'} size`
      : `for a search ${targets.length > 0 ? 'without' : 'with'} targets`;
  return `The ${bound} bound is ${misfit}, ${remedy}`;
}

/** What keeps a choice from a covariance that is kept as a factor. */
export function factorFault(choice: GoalChoice & { bound: string }): string | null {
  const { factorBounds, text } = goalOf(choice);
  const cause = 'needs a whole covariance matrix, and this many sites are kept as a factor';
  const remedy = 'Seek the least error or the most entropy at a given size, or crop or thin the data.';
  if (!factorBounds || choice.anySize)
    return `A search ${factorBounds ? 'at any size' : `for ${text.name}`} ${cause}. ${remedy}`;
  const isKnown = choice.bound === 'auto' || factorBounds.includes(choice.bound);
  return isKnown ? null : `The ${choice.bound} bound ${cause}, so choose from auto, ${factorBounds.join(', ')}.`;
}
