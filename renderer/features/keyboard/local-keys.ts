export type KeyList = [does: string, ...shortcuts: string[]][];

/** Keys that a control handles itself, so that no command names them. */
export const LOCAL_KEYS: Record<string, KeyList> = {
  'In the tree': [
    ['Collapse, expand', 'ArrowLeft', 'ArrowRight'],
    ['Open the entry', 'Enter'],
    ['Open it in a tab that stays', 'Shift+Enter'],
    ['Jump to a name', 'A–Z'],
  ],
  'In the tree and in search results': [
    ['Move', 'ArrowUp', 'ArrowDown', 'Home', 'End'],
    ['Select a range', 'Shift+ArrowUp', 'Shift+ArrowDown'],
    ['Move without selecting', 'Mod+ArrowUp', 'Mod+ArrowDown'],
    ['Select or deselect', 'Mod+Space'],
    ['Select all', 'Mod+A'],
    ['Clear the selection', 'Escape'],
    ['Open the menu', 'Shift+F10'],
  ],
  'In search results': [
    ['Open the entry', 'Enter'],
    ['Copy the rows as text', 'Mod+C'],
  ],
  'On a value of an entry': [
    ['Previous, next value', 'ArrowUp', 'ArrowDown'],
    ['Edit', 'Enter', 'F2'],
    ['Open in a dialog', 'Alt+Enter'],
    ['Add a value', 'Insert'],
    ['Remove or restore', 'Delete'],
    ['Copy', 'Mod+C'],
    ['Move an ordered value', 'Alt+ArrowUp', 'Alt+ArrowDown'],
    ['Move it to either end', 'Alt+Shift+ArrowUp', 'Alt+Shift+ArrowDown'],
    ['Insert above it', 'Shift+Enter'],
    ['Open the menu', 'Shift+F10'],
  ],
  'In a dialog': [
    ['Apply, or go on', 'Mod+Enter'],
    ['Show suggestions', 'ArrowDown'],
    ['Cancel', 'Escape'],
  ],
};
