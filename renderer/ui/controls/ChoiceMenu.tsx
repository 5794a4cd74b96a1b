import './choice-menu.css';
import { Check } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { Menu, MenuItem, Popover } from 'react-aria-components';

export interface Choices {
  label: string;
  /** The menu hangs from this side of the anchor. */
  align: 'start' | 'end';
  /** `text` is what typing finds. */
  choices: { id: string; text: string; content: ReactNode }[];
  chosen?: string;
}

/** A menu from which one thing is chosen. It starts on the one that is chosen now. */
export function ChoiceMenu({
  anchor,
  label,
  align,
  choices,
  chosen,
  close,
}: Choices & { anchor: Element; close(id?: string): void }): ReactNode {
  return (
    <Popover
      className="popover choice-menu"
      aria-label={label}
      triggerRef={useRef(anchor)}
      placement={`bottom ${align}`}
      offset={4}
      isOpen
      onOpenChange={() => close()}
    >
      <Menu
        aria-label={label}
        autoFocus
        selectionMode="single"
        escapeKeyBehavior="none"
        selectedKeys={chosen === undefined ? [] : [chosen]}
      >
        {choices.map(({ id, text, content }) => (
          <MenuItem key={id} id={id} className="option" textValue={text} onAction={() => close(id)}>
            {id === chosen ? <Check /> : <span className="lucide" />}
            {content}
          </MenuItem>
        ))}
      </Menu>
    </Popover>
  );
}
