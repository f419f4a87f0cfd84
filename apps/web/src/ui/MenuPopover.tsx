import { Check } from 'lucide-react';
import type { ReactNode, RefObject } from 'react';
import { Header, Menu, MenuItem, MenuSection, Popover } from 'react-aria-components';
import type { Choice, MenuGroup } from './Dropdown.tsx';

interface Props {
  trigger: RefObject<HTMLElement | null>;
  label: string;
  alignEnd?: boolean;
  groups: MenuGroup[];
  onClose: () => void;
}

export function MenuPopover({ trigger, label, alignEnd, groups, onClose }: Props): ReactNode {
  function choose({ onAction }: Choice): void {
    onClose();
    // After the menu has given the focus back, which the action may want to move on.
    requestAnimationFrame(() => requestAnimationFrame(onAction));
  }
  return (
    <Popover
      isOpen
      onOpenChange={onClose}
      triggerRef={trigger}
      aria-label={label}
      className="popover"
      placement={alignEnd ? 'bottom end' : 'bottom start'}
      offset={6}
    >
      <Menu
        className="menu"
        aria-label={label}
        // oxlint-disable-next-line jsx-a11y/no-autofocus -- a menu takes the keyboard as it opens
        autoFocus="first"
        escapeKeyBehavior="none"
        shouldFocusWrap
      >
        {groups
          .filter(({ choices }) => choices.length > 0)
          .map(({ heading, hideHeading, selection, choices }) => (
            <MenuSection
              key={heading}
              aria-label={hideHeading ? heading : undefined}
              selectionMode={selection}
              selectedKeys={choices.filter(({ checked }) => checked).map(({ id }) => id)}
            >
              {!hideHeading && <Header className="menu-heading">{heading}</Header>}
              {choices.map((choice) => (
                <MenuItem
                  key={choice.id}
                  id={choice.id}
                  className="menu-item"
                  textValue={choice.title}
                  onAction={() => choose(choice)}
                >
                  {choice.icon && <choice.icon className="muted" />}
                  <div>
                    <span className="menu-title">{choice.title}</span>{' '}
                    {choice.detail && <span className="menu-detail">{choice.detail}</span>}
                  </div>
                  {choice.keys && <kbd className="keys wide-only" data-hint={choice.keys} />}
                  {choice.checked && <Check className="tone-ok" />}
                </MenuItem>
              ))}
            </MenuSection>
          ))}
      </Menu>
    </Popover>
  );
}
