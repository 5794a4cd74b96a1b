import { type ReactNode, useCallback } from 'react';
import { CodeEditor } from '../../ui/code/CodeEditor';
import type { CodeEditorProps } from '../../ui/code/editor-props';
import { schemaOf } from '../connections/store';

/** A code editor with LDIF's highlighting and errors, and completion from the connection's schema. */
export function LdifEditor({
  connectionId,
  ...props
}: Omit<CodeEditorProps, 'language'> & { connectionId: string }): ReactNode {
  const language = useCallback(async () => {
    const [{ ldifLanguage }, schema] = await Promise.all([
      import('./ldif-language'),
      schemaOf(connectionId).catch(() => undefined),
    ]);
    return ldifLanguage(schema);
  }, [connectionId]);
  return <CodeEditor language={language} {...props} />;
}
