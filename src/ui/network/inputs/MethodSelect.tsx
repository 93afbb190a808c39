import { NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import { boundsFor } from '../../../network/goals';
import type { Settings } from '../../../network/settings';
import type { Method } from '../../../network/spec';

type Options<Name extends string> = Partial<Record<Name, { label: string; help: string }>>;
type Choices = { [Part in keyof Method]: { label: string; options: Options<Method[Part]> } };

/** The goal adds its own bounds. */
const CHOICES: Choices = {
  bound: {
    label: 'Bound',
    options: {
      auto: {
        label: 'Automatic',
        help: 'How whole groups of designs are ruled out. Takes the strongest for your data.',
      },
    },
  },
  branching: {
    label: 'Branching',
    options: {
      'pseudo-cost': { label: 'Pseudo-costs', help: 'Splits on the site that has lowered the bound most so far.' },
      dual: { label: 'Dual rule', help: 'Dives on the surest sites first, as in the linx paper.' },
      'most-fractional': { label: 'Most fractional', help: 'Splits on the site that the bound is least sure of.' },
      'least-index': { label: 'Least index', help: 'Splits on the sites in the order of the file.' },
    },
  },
  order: {
    label: 'Order',
    options: {
      hybrid: { label: 'Hybrid', help: 'Depth first while it learns how to branch, then best bound.' },
      'depth-first': { label: 'Depth first', help: 'Needs little memory, but the gap closes late.' },
      'best-bound': { label: 'Best bound', help: 'Always takes the node that holds the gap open.' },
      fifo: { label: 'First in, first out', help: 'Works through the tree level by level.' },
    },
  },
  heuristics: {
    label: 'Heuristics',
    options: {
      full: { label: 'Throughout', help: 'Guesses good designs before and during the search.' },
      start: { label: 'At the start', help: 'Greedy, dual greedy and swaps, once.' },
      greedy: { label: 'Greedy only', help: 'Leaves the finding to the tree, where you can watch it.' },
    },
  },
};

interface MethodSelectProps {
  part: keyof Method;
  settings: Settings;
  change: (changes: Partial<Method>) => void;
  /** Without the line of help. */
  isCompact?: boolean;
}

export function MethodSelect({ part, settings, change, isCompact }: MethodSelectProps): ReactElement {
  const options: Options<string> = { ...CHOICES[part].options, ...(part === 'bound' && boundsFor(settings)) };
  return (
    <NativeSelect
      label={CHOICES[part].label}
      size={isCompact ? 'xs' : undefined}
      description={!isCompact && options[settings[part]]?.help}
      data={Object.entries(options).map(([name, option]) => ({ value: name, label: option?.label ?? name }))}
      value={settings[part]}
      onChange={(event) => change({ [part]: event.currentTarget.value })}
    />
  );
}
