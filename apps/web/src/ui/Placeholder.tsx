import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

interface Props {
  icon?: LucideIcon;
  title?: string;
  children: ReactNode;
}

/** Fills a pane that has nothing to show, and says what to do next. */
export function Placeholder({ icon: Icon, title, children }: Props): ReactNode {
  return (
    <div className="empty-pane">
      {Icon && <Icon className="placeholder-icon" />}
      {title && <h2>{title}</h2>}
      {children}
    </div>
  );
}
