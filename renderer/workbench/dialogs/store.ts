import type { ReactNode } from 'react';
import { create } from 'zustand';

interface OpenDialog {
  id: number;
  content: ReactNode;
  /** Without an answer. */
  close(): void;
}

export const useDialogs = create<{ open: OpenDialog[] }>(() => ({ open: [] }));

let lastId = 0;

/** Shows a dialog, and gives what it is closed with. */
export function showDialog<Answer = void>(
  render: (close: (answer?: Answer) => void) => ReactNode,
): Promise<Answer | undefined> {
  const id = ++lastId;
  return new Promise((resolve) => {
    const close = (answer?: Answer): void => {
      useDialogs.setState(({ open }) => ({ open: open.filter((dialog) => dialog.id !== id) }));
      resolve(answer);
    };
    const content = render(close);
    useDialogs.setState(({ open }) => ({ open: [...open, { id, content, close }] }));
  });
}
