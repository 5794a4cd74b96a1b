import { type ReactNode, useRef } from 'react';
import { flushSync } from 'react-dom';
import { canReorder, isReordered } from '../../directory/drafts/draft-order';
import type { DraftAttribute } from '../../directory/drafts/draft-shape';
import { AttributeName } from './AttributeName';
import type { Adding } from './adding';
import type { AttributeLayout } from './attribute-layout';
import { ClassChips } from './ClassChips';
import { LargeValues } from './LargeValues';
import { MissingValueRow, NewValueRow } from './NewValueRow';
import { ValueRow } from './ValueRow';

interface AttributeRowsProps {
  attribute: DraftAttribute;
  layout: AttributeLayout;
  adding?: Adding;
  stopAdding(): void;
}

export function AttributeRows({ attribute, layout, adding, stopAdding }: AttributeRowsProps): ReactNode {
  const { description, info, values, large } = attribute;
  const group = useRef<HTMLDivElement>(null);
  const closeInput = (refocus: boolean): void => {
    const table = group.current?.parentElement;
    // Rendered at once, so that the new value's row is there to take the focus.
    flushSync(stopAdding);
    if (!refocus) return;
    const stops = [...((group.current ?? table)?.querySelectorAll<HTMLElement>('[data-stop]') ?? [])];
    const below = stops.findIndex(({ dataset }) => dataset.id === String(adding?.before));
    stops.at(below < 0 ? -1 : Math.max(below - 1, 0))?.focus();
  };
  const asChips = info.key === 'objectclass';
  const listed = asChips ? [] : large ? values.filter(({ original }) => !original) : values;
  const live = values.filter(({ removed }) => !removed);
  const positions = new Map(canReorder(attribute) ? live.map((row, position) => [row, position]) : []);
  const numbered = info.ordering === 'values' || isReordered(attribute);
  const rows = listed.map((row) => (
    <ValueRow
      key={row.id}
      attribute={attribute}
      row={row}
      place={positions.has(row) ? { position: positions.get(row) ?? 0, count: live.length } : undefined}
      numbered={numbered}
      remark={layout.namesEntry(attribute, row.original ?? row.value) ? 'names this entry' : undefined}
    />
  ));
  if (adding) {
    const at = listed.findIndex(({ id }) => id === adding.before);
    const input = <NewValueRow key={`new ${at}`} attribute={attribute} before={adding.before} onClose={closeInput} />;
    rows.splice(at < 0 ? rows.length : at, 0, input);
  }
  return (
    <div ref={group} role="rowgroup" aria-label={description} className="attribute">
      <AttributeName attribute={attribute} required={layout.required.has(info.typeKey)} />
      <div className="attribute-values">
        {asChips && <ClassChips attribute={attribute} />}
        {large && <LargeValues attribute={attribute} />}
        {asChips || large || rows.length > 0 ? rows : <MissingValueRow attribute={attribute} />}
      </div>
    </div>
  );
}
