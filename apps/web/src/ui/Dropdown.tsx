import { Check, ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, Menu, MenuItem, MenuTrigger, Popover, Text } from 'react-aria-components';

interface DropdownProps {
  label: string;
  face: ReactNode;
  onOpen: () => void;
  empty?: string;
  footer?: string;
  children: ReactNode;
}

export function Dropdown({
  label,
  face,
  onOpen,
  empty,
  footer,
  children,
}: DropdownProps): ReactNode {
  return (
    <MenuTrigger onOpenChange={(open) => open && onOpen()}>
      <Button className="text-button quiet" aria-label={label}>
        {face}
        <ChevronDown className="muted" />
      </Button>
      <Popover className="popover" placement="bottom start" offset={6}>
        <Menu className="menu" renderEmptyState={() => <p className="menu-note">{empty}</p>}>
          {children}
        </Menu>
        {footer && <p className="menu-note menu-footer">{footer}</p>}
      </Popover>
    </MenuTrigger>
  );
}

interface ChoiceProps {
  id: string;
  title: string;
  detail?: string;
  icon?: ReactNode;
  onAction: () => void;
}

export function Choice({ id, title, detail, icon, onAction }: ChoiceProps): ReactNode {
  return (
    <MenuItem id={id} className="menu-item" textValue={title} onAction={onAction}>
      {({ isSelected }) => (
        <>
          {icon}
          <div>
            <Text slot="label">{title}</Text>
            {detail && <Text slot="description">{detail}</Text>}
          </div>
          {isSelected && <Check className="tone-ok" />}
        </>
      )}
    </MenuItem>
  );
}
