import { Button, CloseButton } from '@mantine/core';
import { IconUpload } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import type { ModelFiles as Files, ModelRole } from '../../../data/inverse/modelFiles';
import { complain, dropModelFile, openModelFile, useModelFiles } from '../../../state/inverse/files';
import { useSetup } from '../../../state/inverse/setup';
import { counted } from '../../../wording';
import { OpenButton } from '../../controls/OpenButton';
import { Complaint } from '../../shell/Complaint';

const SLOTS: Record<
  ModelRole,
  { title: string; help: string; summary: (files: Partial<Files>) => string | undefined }
> = {
  forward: {
    title: 'Forward matrix',
    help: 'A row for each place, and a column for each unknown.',
    summary: ({ forward }) => forward && `${counted(forward.rows, 'place')}, ${counted(forward.columns, 'unknown')}`,
  },
  places: {
    title: 'Places',
    help: 'Columns x, y and z, and perhaps noise and status. Without it, places stand in a row.',
    summary: ({ places }) =>
      places && `${counted(places.coordinates[0].length, 'place')}${places.noise ? ', with noise' : ''}`,
  },
  noise: {
    title: 'Noise',
    help: 'Optional: a standard deviation for each place.',
    summary: ({ noise }) => noise && counted(noise.levels.length, 'place'),
  },
  prior: {
    title: 'Prior',
    help: 'Optional: the covariance of the unknowns.',
    summary: ({ prior }) => prior && counted(prior.order, 'unknown'),
  },
};
const ROLES = Object.keys(SLOTS) as ModelRole[];

export function ModelFiles(): ReactElement {
  const { files, names, reading } = useModelFiles();
  const notes = useSetup((setup) => setup.settings.matched?.notes);
  return (
    <>
      {ROLES.map((role) => {
        const { title, help, summary } = SLOTS[role];
        const text = reading.includes(role) ? 'Reading…' : names[role] && `${names[role]}: ${summary(files)}.`;
        return (
          <div key={role} className="file-slot">
            <OpenButton
              label={`${title} file`}
              icon={<IconUpload size={15} />}
              open={([file]) => openModelFile(role, file)}
            >
              {title}
            </OpenButton>
            {text && <CloseButton aria-label={`Remove: ${title}`} onClick={() => dropModelFile(role)} />}
            <p className="help" data-filled={Boolean(text)}>
              {text ?? help}
            </p>
          </div>
        );
      })}
      {notes && notes.length > 0 && (
        <ul className="help notes">
          {notes.map((note, index) => (
            <li key={index}>{note}</li>
          ))}
        </ul>
      )}
    </>
  );
}

export function FileComplaints(): ReactElement[] {
  const complaints = useModelFiles((files) => files.complaints);
  return ROLES.flatMap((role) => {
    const complaint = complaints[role];
    if (!complaint) return [];
    const { source, message, answers } = complaint;
    return (
      <Complaint
        key={role}
        source={source}
        message={message}
        isQuestion={answers.length > 0}
        dismiss={() => complain(role, undefined)}
      >
        {answers.length > 0 &&
          answers.map(({ label, choose }) => (
            <Button key={label} size="xs" onClick={choose}>
              {label}
            </Button>
          ))}
      </Complaint>
    );
  });
}
