import type { ReactNode } from 'react';
import { onDemand } from '../loading/on-demand';
import type { CodeEditorProps } from './editor-props';

/** CodeMirror, loaded at first use. */
export const CodeEditor = onDemand<CodeEditorProps>(
  async () => (await import('./CodeMirror')).CodeMirror,
  ({ field }): ReactNode => <div className={field ? 'input' : 'grow'} aria-busy />,
);
