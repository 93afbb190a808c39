import { type ReactElement, type ReactNode, useId } from 'react';

interface PanelProps {
  title: string;
  className?: string;
  actions?: ReactNode;
  children: ReactNode;
}

export function Panel({ title, className = '', actions, children }: PanelProps): ReactElement {
  const titleId = useId();
  return (
    <section className={`panel ${className}`} aria-labelledby={titleId}>
      <div className="panel-head">
        <h2 id={titleId}>{title}</h2>
        {actions && <div className="panel-actions">{actions}</div>}
      </div>
      {children}
    </section>
  );
}
