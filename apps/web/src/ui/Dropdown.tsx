import { ChevronDown, type LucideIcon } from 'lucide-react';
import { type ReactNode, Suspense, useRef, useState } from 'react';
import { lazyComponent } from './lazy.ts';

export interface Choice {
  id: string;
  title: string;
  detail?: string;
  keys?: string;
  icon?: LucideIcon;
  checked?: boolean;
  onAction: () => void;
}

export interface MenuGroup {
  heading: string;
  hideHeading?: boolean;
  selection?: 'single' | 'multiple';
  choices: Choice[];
}

interface Props {
  label: string;
  /** With an icon in its place, the button has no text and its menu opens to the left. */
  face: ReactNode;
  iconOnly?: boolean;
  groups: MenuGroup[];
  onOpen?: () => void;
}

const MenuPopover = lazyComponent(async () => (await import('./MenuPopover.tsx')).MenuPopover);

export function Dropdown({ label, face, iconOnly, groups, onOpen }: Props): ReactNode {
  const trigger = useRef<HTMLButtonElement>(null);
  const [open, setOpen] = useState(false);
  function show(): void {
    onOpen?.();
    setOpen(true);
  }
  return (
    <>
      <button
        ref={trigger}
        type="button"
        className={iconOnly ? 'icon-button' : 'text-button quiet'}
        aria-label={label}
        title={iconOnly ? label : undefined}
        aria-haspopup="menu"
        aria-expanded={open}
        onClick={show}
        onKeyDown={({ key }) => key === 'ArrowDown' && show()}
      >
        {face}
        {!iconOnly && <ChevronDown className="muted" />}
      </button>
      <Suspense>
        {open && (
          <MenuPopover
            trigger={trigger}
            label={label}
            alignEnd={iconOnly}
            groups={groups}
            onClose={() => setOpen(false)}
          />
        )}
      </Suspense>
    </>
  );
}
