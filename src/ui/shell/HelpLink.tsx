import { IconHelp } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { helpAddress, type HelpTopic } from './helpTopics';

/** It opens a tab of its own, so that a search goes on meanwhile. */
export function HelpLink({ topic, title }: { topic: HelpTopic; title: string }): ReactElement {
  return (
    <a className="help-link" href={helpAddress(topic)} target="vantage-help" aria-label={`Help: ${title}`} title="Help">
      <IconHelp size={16} aria-hidden />
    </a>
  );
}
