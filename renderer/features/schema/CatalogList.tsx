import { type KeyboardEvent, type ReactNode, useEffect, useId, useMemo, useState } from 'react';
import { formatCount } from '../../../shared/model/wording';
import { type CatalogItem, type Category, searchCatalog } from '../../../shared/schema/catalog';
import type { Schema } from '../../../shared/schema/schema';
import { FilterBox, SelectField } from '../../ui/controls/Field';
import { indexAfterKey } from '../../ui/lists/list-keys';
import { useVirtualRows } from '../../ui/lists/use-virtual-rows';
import { isTyping } from '../../ui/shortcuts';
import { MiddleText } from '../../ui/text/MiddleText';
import { CATEGORY_NAMES } from './Definition';

const ROW_HEIGHT = 24;

const SHOWN = {
  all: 'Everything',
  objectClasses: 'Object classes',
  attributeTypes: 'Attributes',
  syntaxes: 'Syntaxes',
  matchingRules: 'Matching rules',
};

interface ListProps {
  schema: Schema;
  current?: CatalogItem;
  onChoose(item: CatalogItem): void;
}

export function CatalogList({ schema, current, onChoose }: ListProps): ReactNode {
  const [query, setQuery] = useState('');
  const [shown, setShown] = useState<Category | 'all'>('all');
  const items = useMemo(
    () => searchCatalog(schema, query, shown === 'all' ? undefined : [shown]),
    [schema, query, shown],
  );
  const index = items.findIndex(({ element }) => element === current?.element);
  const view = useVirtualRows(items.length, ROW_HEIGHT);
  const { scrollTo } = view;
  const id = useId();
  useEffect(() => {
    if (items.length > 0) scrollTo(Math.max(index, 0));
  }, [items, index, scrollTo]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, altKey } = event;
    if (altKey || (isTyping(event) && (key === 'Home' || key === 'End'))) return;
    const item = items[(key === 'Enter' ? 0 : indexAfterKey(key, index, items.length, view.pageSize)) ?? -1];
    if (!item || (key === 'Enter' && !isTyping(event))) return;
    event.preventDefault();
    onChoose(item);
  };
  return (
    <div className="schema-catalog">
      <FilterBox
        label="Search the schema"
        placeholder="Name, OID or description"
        autoFocus
        status={formatCount(items.length)}
        value={query}
        onChange={setQuery}
        onKeyDown={onKeyDown}
      />
      <SelectField label="Show" value={shown} options={SHOWN} onChange={setShown} />
      {items.length === 0 && <p className="muted">Nothing matches.</p>}
      <div
        ref={view.scroller}
        role="listbox"
        aria-label="Definitions"
        aria-activedescendant={index >= view.start && index < view.start + view.count ? `${id}-${index}` : undefined}
        tabIndex={0}
        hidden={items.length === 0}
        onKeyDown={onKeyDown}
      >
        <div className="virtual-rows" style={{ height: view.height }}>
          {items.slice(view.start, view.start + view.count).map((item, offset) => (
            // biome-ignore lint/a11y/useKeyWithClickEvents: the list holds the focus and takes the keys
            <div
              key={view.start + offset}
              id={`${id}-${view.start + offset}`}
              role="option"
              aria-selected={view.start + offset === index}
              className="row"
              style={view.styleOf(view.start + offset)}
              onClick={() => onChoose(item)}
            >
              <MiddleText className="grow" text={item.label} />
              <span className="muted small">{CATEGORY_NAMES[item.category]}</span>
            </div>
          ))}
        </div>
      </div>
    </div>
  );
}
