import { Stack, TextInput } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { messageOf } from '../../../common/inputError';
import { listItems, listText } from '../../../data/siteList';
import type { Rules } from '../../../inverse/marks';
import { parsePlaces, placeWords } from '../../../inverse/placeList';
import type { Problem } from '../../../inverse/problem';
import { clearRules, setRule, useSetup } from '../../../state/inverse/setup';
import { faultIn } from '../../../state/solver';
import { LinkButton } from '../../shell/LinkButton';
import { Panel } from '../../shell/Panel';

export function PlacesInput(): ReactElement | null {
  const setup = useSetup();
  const { problem } = setup;
  if (!problem) return null;
  const ruled = [...problem.required, ...problem.forbidden];
  const isDisabled = faultIn(setup, 'grid') !== null;
  const clear = ruled.length > 0 && <LinkButton onClick={() => clearRules(problem.model)}>Clear</LinkButton>;
  return (
    <Panel title="Rules" topic="inverseModel" actions={clear}>
      <Stack gap="xs">
        <PlaceList label="Required places" rule="required" problem={problem} isDisabled={isDisabled} />
        <PlaceList label="Forbidden places" rule="forbidden" problem={problem} isDisabled={isDisabled} />
      </Stack>
      <p className="help">
        Choose Require or Forbid above the map, and click or drag. Or type{' '}
        {problem.model.kind === 'matrix'
          ? 'labels, or else row numbers.'
          : 'numbers and ranges, such as 1–30. They run along x from the lower left.'}
      </p>
    </Panel>
  );
}

interface PlaceListProps {
  label: string;
  rule: keyof Rules;
  problem: Problem;
  isDisabled: boolean;
}

/** Waits for Enter or for leaving the field: on the way to 100, the text is 1. */
function PlaceList({ label, rule, problem, isDisabled }: PlaceListProps): ReactElement {
  const { model } = problem;
  const [typed, setDraft] = useState<{ problem: Problem; text: string; error?: string } | null>(null);
  // Text that was refused gives way once anything else changes.
  const draft = typed?.problem === problem ? typed : null;
  const commit = (): void => {
    if (!draft) return;
    try {
      setRule(problem, rule, parsePlaces(listItems([draft.text], model.kind === 'matrix' ? model.labels : []), model));
      setDraft(null);
    } catch (error) {
      setDraft({ ...draft, error: messageOf(error) });
    }
  };
  return (
    <TextInput
      label={label}
      placeholder="None"
      disabled={isDisabled}
      value={draft?.text ?? listText(placeWords(problem[rule], model))}
      error={draft?.error}
      onChange={({ currentTarget }) => setDraft({ problem, text: currentTarget.value })}
      onBlur={commit}
      onKeyDown={({ key }) => key === 'Enter' && commit()}
    />
  );
}
