import { type ComponentType, type ReactNode, useId, useState } from 'react';
import { useEditor } from '../../directory/slots/editor-context';
import { partsOf } from '../../directory/slots/entry-parts';
import { FilterBox } from '../../ui/controls/Field';
import { SectionPanel, SectionTabs } from '../../ui/controls/SectionTabs';
import { useLasted } from '../../ui/loading/use-lasted';
import { AttributeTable } from './AttributeTable';
import { DraftButtons } from './DraftButtons';

const ATTRIBUTES = 'attributes';

/** A badge asks the server, which is not worth it for an entry that is only passed through. */
function LateBadge({ Badge }: { Badge: ComponentType }): ReactNode {
  return useLasted() && <Badge />;
}

export function EntrySections(): ReactNode {
  const editor = useEditor();
  const panelId = useId();
  const [filter, setFilter] = useState('');
  const [chosen, setChosen] = useState(ATTRIBUTES);
  const sections = partsOf('sections')
    .filter(({ applies }) => applies?.(editor) ?? true)
    .sort((a, b) => a.order - b.order);
  const section = sections.find(({ id }) => id === chosen);
  const shown = section?.id ?? ATTRIBUTES;
  const titles = sections.map(({ id, title, Badge }) => ({
    key: id,
    title: (
      <>
        {title} {Badge && <LateBadge Badge={Badge} />}
      </>
    ),
  }));
  return (
    <div className="entry-body">
      <div className="entry-sections row">
        <SectionTabs
          id={panelId}
          label="Sections of the entry"
          className="row grow"
          sections={[{ key: ATTRIBUTES, title: 'Attributes' }, ...titles]}
          shown={shown}
          onShow={setChosen}
        />
        <DraftButtons />
        {!section && <FilterBox label="Filter attributes" value={filter} onChange={setFilter} />}
      </div>
      <SectionPanel key={shown} id={panelId} shown={shown} className="entry-body">
        {section ? <section.View /> : <AttributeTable filter={filter} />}
      </SectionPanel>
    </div>
  );
}
