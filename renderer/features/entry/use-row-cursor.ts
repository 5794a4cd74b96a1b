import { type DOMAttributes, type FocusEvent, type KeyboardEvent, useEffect, useRef } from 'react';
import { indexAfterKey } from '../../ui/lists/list-keys';
import type { VirtualRows } from '../../ui/lists/use-virtual-rows';
import { isTyping, shortcutOf } from '../../ui/shortcuts';

/** Moves the focus through a virtual list. The scroller holds it until the wanted row has been fetched. */
export function useRowCursor({ scroller, scrollTo, pageSize }: VirtualRows, total: number): DOMAttributes<HTMLElement> {
  const cursor = useRef(0);
  const focusRow = (): void => {
    const list = scroller.current;
    if (list === document.activeElement)
      list?.querySelector<HTMLElement>(`[data-index="${cursor.current}"]`)?.focus({ preventScroll: true });
  };
  const goTo = (index: number): void => {
    cursor.current = index;
    scroller.current?.focus();
    scrollTo(index);
    focusRow();
  };
  useEffect(focusRow);

  return {
    onFocus({ target, currentTarget, relatedTarget }: FocusEvent<HTMLElement>): void {
      const index = target.closest<HTMLElement>('[data-index]')?.dataset.index;
      if (index !== undefined) cursor.current = Number(index);
      if (target !== currentTarget || currentTarget.contains(relatedTarget) || !target.matches(':focus-visible'))
        return;
      const fromBelow =
        relatedTarget && currentTarget.compareDocumentPosition(relatedTarget) & Node.DOCUMENT_POSITION_FOLLOWING;
      goTo(fromBelow ? total - 1 : 0);
    },
    // A click on the scroll bar must not pull the list back to the row that had the focus.
    onPointerDown({ target, currentTarget }: { target: EventTarget; currentTarget: EventTarget }): void {
      if (target === currentTarget) cursor.current = -1;
    },
    onKeyDown(event: KeyboardEvent): void {
      if (isTyping(event) || event.defaultPrevented) return;
      const next = indexAfterKey(shortcutOf(event), cursor.current, total, pageSize);
      // At either end, the key goes on to the table.
      if (next === undefined || next === cursor.current) return;
      event.preventDefault();
      goTo(next);
    },
  };
}
