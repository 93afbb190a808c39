import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import { openDraft } from '../../state/network/draft';
import { dismissComplaints, useIntake } from '../../state/network/fileImport';
import { Complaint } from '../shell/FileAlert';

/** What went wrong with the last files. */
export function Complaints(): ReactElement[] {
  const complaints = useIntake((intake) => intake.complaints);
  return complaints.map(({ source, message, answers, inputs, alone }, index) => (
    <Complaint
      key={index}
      source={source}
      message={message}
      isQuestion={answers.length > 0 || Boolean(alone)}
      dismiss={dismissComplaints}
    >
      {(inputs ?? alone) && (
        <>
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
        </>
      )}
    </Complaint>
  ));
}
