import { type ReactElement, type ReactNode, useId } from 'react';
import { HelpLink } from './HelpLink';
import type { HelpTopic } from './helpTopics';

interface PanelProps {
  title: string;
  /** Where the manual explains it. */
  topic: HelpTopic;
  className?: string;
  actions?: ReactNode;
  children: ReactNode;
}

export function Panel({ title, topic, className = '', actions, children }: PanelProps): ReactElement {
  const titleId = useId();
  return (
    <section className={`panel ${className}`} aria-labelledby={titleId}>
      <div className="panel-head">
        <h2 id={titleId}>{title}</h2>
        <HelpLink topic={topic} title={title} />
        {actions && <div className="panel-actions">{actions}</div>}
      </div>
      {children}
    </section>
  );
}
