import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { changeLibrary, useLibrary } from '../../directory/searches/library';
import { type LibraryItem, libraryItems, SECTIONS } from '../../directory/searches/library-items';
import { Button, IconButton } from '../../ui/controls/Button';
import { MiddleText } from '../../ui/text/MiddleText';
import { SafeText } from '../../ui/text/SafeText';
import { confirmLoss, Dialog } from '../../workbench/dialogs/Dialog';
import { request } from '../../workbench/requests/bridge';

async function remove(item: LibraryItem): Promise<void> {
  const question = { title: `Remove ${item.title}?`, message: 'The saved search is deleted.', action: 'Remove' };
  if (item.section !== 'Saved searches' || (await confirmLoss(question))) await item.remove?.();
}

function Item({ item, close }: { item: LibraryItem; close(): void }): ReactNode {
  const open = (): void => {
    close();
    void item.run();
  };
  return (
    <div className="row">
      <item.icon className="muted" />
      <button type="button" className="link one-line" onClick={open}>
        <MiddleText text={item.title} />
      </button>
      <span className="remark truncate muted small">
        <SafeText text={item.detail} />
      </span>
      {item.remove && <IconButton compact icon={Trash2} label={`Remove ${item.title}`} onClick={() => remove(item)} />}
    </div>
  );
}

export function LibraryDialog({ close }: { close(): void }): ReactNode {
  const library = useLibrary();
  const items = libraryItems(library);
  return (
    <Dialog
      title="Saved searches and bookmarks"
      wide
      cancelLabel="Close"
      onCancel={close}
      actions={
        library.recent.length > 0 && (
          <Button onClick={() => changeLibrary(request('library.clearRecent', {}))}>Clear recent searches</Button>
        )
      }
    >
      {SECTIONS.map((section) => {
        const own = items.filter((item) => item.section === section);
        return (
          <section key={section} aria-label={section} className="field">
            <h3 className="section-title">{section}</h3>
            {own.length === 0 && <p className="muted">None yet.</p>}
            {own.map((item) => (
              <Item key={item.key} item={item} close={close} />
            ))}
          </section>
        );
      })}
    </Dialog>
  );
}
