import { createContext, use } from 'react';
import type { Loaded } from '../drafts/store';

export interface OpenEditor extends Loaded {
  id: string;
  connectionId: string;
}

export const EditorContext = createContext<OpenEditor | undefined>(undefined);

export function useEditor(): OpenEditor {
  return use(EditorContext) as OpenEditor;
}
