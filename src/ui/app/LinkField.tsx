import { Button, TextInput } from '@mantine/core';
import { useClipboard } from '@mantine/hooks';
import { IconCheck, IconLink } from '@tabler/icons-react';
import { type ReactElement, useEffect, useState } from 'react';
import { attempt } from '../../state/studyActions';
import { packLink } from '../../study/link';
import type { SavedStudy } from '../../study/study';
import { linkTo } from './workspaces';

const LOOPBACK = ['localhost', '127.0.0.1', '[::1]'];

export function LinkField({ study }: { study: SavedStudy }): ReactElement {
  const [packed, setPacked] = useState<string | null>();
  useEffect(() => void attempt('The link could not be made', () => packLink(study).then(setPacked)), [study]);
  const { copy, copied, error } = useClipboard();
  const link = packed && linkTo(study.workspace, packed);

  let help = 'It holds the settings and the data, and whoever opens it solves them anew. No server sees it.';
  if (LOOPBACK.includes(location.hostname)) help += ' This address works only where Vantage runs on the same computer.';
  if (error) help = 'The browser would not copy it, so select it below and copy it yourself.';
  if (packed === null) help = 'The data are too large for a link. Send the study file instead.';
  return (
    <li>
      <Button
        size="compact-sm"
        variant="default"
        leftSection={copied ? <IconCheck size={15} /> : <IconLink size={15} />}
        disabled={!link}
        onClick={() => copy(link)}
      >
        {copied ? 'Copied' : 'Copy link'}
      </Button>
      <p className="help">{help}</p>
      {link && (
        <TextInput
          size="xs"
          aria-label="Link to this study"
          readOnly
          value={link}
          onFocus={({ target }) => target.select()}
        />
      )}
    </li>
  );
}
