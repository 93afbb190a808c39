import { Alert, Button, Group } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { openDraft } from '../../state/draft';
import { dismissComplaints, useIntake } from '../../state/intake';

/** A file can be dropped anywhere, so its fault may appear out of sight. */
function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

/** What went wrong with the last files. */
export function Complaints(): ReactElement[] {
  const complaints = useIntake((intake) => intake.complaints);
  return complaints.map(({ source, message, answers, inputs, alone }, index) => (
    <Alert
      key={index}
      ref={reveal}
      className="complaint"
      color={answers.length > 0 || alone ? 'blue' : 'red'}
      icon={<IconAlertTriangle />}
      title={answers.length > 0 || alone ? `${source} needs a decision` : `${source} was not used`}
      withCloseButton
      closeButtonLabel="Dismiss"
      onClose={dismissComplaints}
    >
      {message}
      {(inputs ?? alone) && (
        <Group gap="xs" mt="xs">
          {answers.map(({ label, choose }) => (
            <Button key={label} size="xs" onClick={choose}>
              {label}
            </Button>
          ))}
          {alone && (
            <Button size="xs" onClick={() => openDraft(alone, 'model')}>
              Use these sites alone, with a model
            </Button>
          )}
          {inputs && (
            <Button size="xs" variant="default" onClick={() => openDraft(inputs)}>
              Preview and correct
            </Button>
          )}
        </Group>
      )}
    </Alert>
  ));
}
