import { create } from 'zustand';
import type { Target } from '../../workbench/commands/command';
import { currentTarget } from '../../workbench/commands/registry';

interface PaletteState {
  text: string;
  /** Set while it is open: what had the focus before, which is what commands act on. */
  origin?: { target: Target; element: Element | null };
}

export const usePalette = create<PaletteState>(() => ({ text: '' }));

export function openPalette(text = usePalette.getState().text): void {
  const { origin = { target: currentTarget(), element: document.activeElement } } = usePalette.getState();
  usePalette.setState({ text, origin });
}

export function closePalette({ refocus }: { refocus: boolean }): void {
  const element = usePalette.getState().origin?.element;
  usePalette.setState({ text: '', origin: undefined });
  if (!refocus) return;
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  if (element instanceof HTMLElement && !element.closest('.palette')) element.focus();
}
