import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import { openDraft } from '../../state/network/draft';
import { dismissFileErrors, useFileImport } from '../../state/network/reading';
import { FileAlert } from '../shell/FileAlert';

/** What went wrong with the last files. */
export function FileAlerts(): ReactElement[] {
  const fileErrors = useFileImport((fileImport) => fileImport.fileErrors);
  return fileErrors.map(({ source, message, choices, inputs, alone }, index) => (
    <FileAlert
      key={index}
      source={source}
      message={message}
      isQuestion={choices.length > 0 || Boolean(alone)}
      dismiss={dismissFileErrors}
    >
      {(inputs ?? alone) && (
        <>
          {choices.map(({ label, choose }) => (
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
    </FileAlert>
  ));
}
