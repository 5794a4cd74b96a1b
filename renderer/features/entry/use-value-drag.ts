import { type DOMAttributes, type DragEvent, useState } from 'react';
import { moveValue } from '../../directory/drafts/draft-order';
import type { ValueTarget } from '../../directory/slots/entry-parts';
import type { Place } from './value-actions';
import { editAttribute } from './value-edits';

type Side = 'above' | 'below';

interface ValueDrag {
  /** Where the dragged value would land, while it is over this row. */
  dropSide?: Side;
  handle: DOMAttributes<HTMLElement>;
  target: DOMAttributes<HTMLElement>;
}

/** A drop target cannot read a drag's data before the drop, so it is kept here. */
let dragged: { owner: string; id: number; position: number } | undefined;

function sideOf({ currentTarget, clientY }: DragEvent): Side {
  const { top, height } = currentTarget.getBoundingClientRect();
  return clientY < top + height / 2 ? 'above' : 'below';
}

export function useValueDrag({ editor, attribute, row }: ValueTarget, place: Place | undefined): ValueDrag {
  const [dropSide, setDropSide] = useState<Side>();
  if (!place) return { handle: {}, target: {} };
  const owner = `${editor.id} ${attribute.info.key}`;
  const allowDrop = (event: DragEvent): void => {
    if (dragged?.owner !== owner) return;
    event.preventDefault();
    setDropSide(sideOf(event));
  };
  return {
    dropSide,
    handle: {
      onDragStart({ dataTransfer, currentTarget }: DragEvent): void {
        dragged = { owner, id: row.id, position: place.position };
        dataTransfer.effectAllowed = 'move';
        dataTransfer.setData('application/x-larch-value', '');
        dataTransfer.setDragImage(currentTarget.parentElement ?? currentTarget, 8, 13);
      },
      onDragEnd(): void {
        dragged = undefined;
      },
    },
    target: {
      onDragEnter: allowDrop,
      onDragOver: allowDrop,
      onDragLeave: () => setDropSide(undefined),
      onDrop(event: DragEvent): void {
        setDropSide(undefined);
        if (dragged?.owner !== owner) return;
        event.preventDefault();
        const { id, position } = dragged;
        const gap = place.position + (sideOf(event) === 'below' ? 1 : 0);
        const to = gap > position ? gap - 1 : gap;
        if (to !== position) editAttribute(editor.id, attribute, (current) => moveValue(current, id, to));
      },
    },
  };
}
