import { ArrowDown, ArrowUp } from 'lucide-react';
import { type KeyboardEvent, type PointerEvent, type ReactNode, useRef } from 'react';
import type { Sort } from '../../../../shared/ipc/search';
import { SafeText } from '../../../ui/text/SafeText';

const MIN_WIDTH = 48;
const KEY_STEP = 24;

interface ColumnHeaderProps {
  name: string;
  sort?: Sort;
  onSort(sort: Sort | undefined): void;
  onResize(width: number): void;
}

export function ColumnHeader({ name, sort, onSort, onResize }: ColumnHeaderProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const own = sort?.column === name ? sort : undefined;
  const resize = (width: (box: DOMRect) => number): void => {
    if (element.current) onResize(Math.max(MIN_WIDTH, Math.round(width(element.current.getBoundingClientRect()))));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: -KEY_STEP, ArrowRight: KEY_STEP }[event.key];
    if (!step || !event.shiftKey) return;
    event.preventDefault();
    resize(({ width }) => width + step);
  };
  const onPointerMove = ({ currentTarget, pointerId, clientX }: PointerEvent): void => {
    if (currentTarget.hasPointerCapture(pointerId)) resize(({ left }) => clientX - left);
  };
  return (
    <div ref={element} role="columnheader" aria-sort={own && (own.descending ? 'descending' : 'ascending')}>
      <button
        type="button"
        title="Click to sort. Shift ← and → resize."
        onClick={() => onSort(own?.descending ? undefined : { column: name, descending: !!own })}
        onKeyDown={onKeyDown}
      >
        <span className="truncate">
          <SafeText text={name} />
        </span>
        {own && (own.descending ? <ArrowDown /> : <ArrowUp />)}
      </button>
      <span
        className="column-edge"
        aria-hidden
        onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
        onPointerMove={onPointerMove}
      />
    </div>
  );
}
