import { type ReactNode, useState } from 'react';
import { Button } from '../../ui/controls/Button';
import { TextField } from '../../ui/controls/Field';
import { Dialog } from '../../workbench/dialogs/Dialog';
import { showDialog } from '../../workbench/dialogs/store';

const LANGUAGE_TAG = /^[a-z]{1,8}(-[a-z\d]{1,8})*$/i;
let languages: Intl.DisplayNames | undefined;

export function languageName(tag: string): string | undefined {
  try {
    languages ??= new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });
    return languages.of(tag);
  } catch {
    return undefined;
  }
}

function LanguageDialog({ name, close }: { name: string; close(description?: string): void }): ReactNode {
  const [text, setText] = useState('');
  const tag = text.trim().replace(/^lang-/i, '');
  return (
    <Dialog
      title={`Add ${name} in another language`}
      onCancel={close}
      onSubmit={() => close(`${name};lang-${tag.toLowerCase()}`)}
      actions={
        <Button type="submit" variant="primary" disabled={!LANGUAGE_TAG.test(tag)}>
          Continue
        </Button>
      }
    >
      <TextField
        label="Language"
        autoFocus
        hint={languageName(tag) ?? 'A language tag, such as fr or pt-BR'}
        value={text}
        onChange={setText}
      />
    </Dialog>
  );
}

/** Gives the attribute's description with a language option (RFC 3866). */
export function askLanguage(name: string): Promise<string | undefined> {
  return showDialog<string>((close) => <LanguageDialog name={name} close={close} />);
}
