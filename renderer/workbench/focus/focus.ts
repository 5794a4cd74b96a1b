import { useTabs } from '../tabs/store';

const REMEMBERED = 30;
/** Where work in a tab begins, the likeliest first. */
const MAIN_CONTROLS = ['[role=grid], [role=listbox], [role=table], .cm-content', 'select'];
const DIALOG = '[role=dialog]';

/** What had the focus, the latest first. */
let trail: HTMLElement[] = [];
const inTabs = new WeakSet<HTMLElement>();

export const isShown = (element: Element): boolean => element.checkVisibility();

const isUsable = (element: HTMLElement): boolean => isShown(element) && !element.matches(':disabled');
const lastShown = (selector: string): HTMLElement | undefined =>
  [...document.querySelectorAll<HTMLElement>(selector)].findLast(isShown);

function returnInto(area: HTMLElement): boolean {
  const earlier = trail.find((element) => element !== area && area.contains(element) && isUsable(element));
  earlier?.focus({ preventScroll: true });
  return earlier !== undefined;
}

/** A tab that is still loading holds the focus itself, until its main control arrives. */
function enter(panel: HTMLElement): void {
  const loading = new MutationObserver(handOver);
  function handOver(): void {
    if (document.activeElement === panel)
      MAIN_CONTROLS.map((selector) => panel.querySelector<HTMLElement>(selector))
        .find(Boolean)
        ?.focus({ preventScroll: true });
    if (document.activeElement !== panel) loading.disconnect();
  }
  panel.focus();
  loading.observe(panel, { childList: true, subtree: true });
  handOver();
}

/** Puts the focus where it last was in the tab on screen, or in the tree if there is none. */
export function focusActiveTab(): void {
  const panel = lastShown('.tab-panel');
  if (!panel) lastShown('[role=tree], .welcome-ways > :first-child')?.focus();
  else if (!returnInto(panel)) enter(panel);
}

/** If the action brings up another tab, the focus goes there. */
export function followingTab<Result>(action: () => Result): Result {
  const before = useTabs.getState();
  const result = action();
  const { activeId, tabs } = useTabs.getState();
  if (activeId !== before.activeId && tabs.length >= before.tabs.length) {
    requestAnimationFrame(() => {
      const holder = document.activeElement?.closest(`${DIALOG}, .tab-strip, .tab-panel, .palette`);
      if (!holder || !isShown(holder)) focusActiveTab();
    });
  }
  return result;
}

function rescue(): void {
  const [lost] = trail;
  const { activeElement, body } = document;
  if (!lost || isUsable(lost) || (activeElement !== body && activeElement !== lost)) return;
  const dialog = lastShown(DIALOG);
  const earlier = trail.find(isUsable);
  if (dialog) dialog.focus();
  else if (earlier && !earlier.closest('.tab-panel') && !inTabs.has(lost)) earlier.focus({ preventScroll: true });
  else focusActiveTab();
}

/** When the focused control is removed, hidden or disabled, the focus goes back instead of falling off the page. */
export function keepFocus(): void {
  // Menus and dialogs first get their own turn to restore it.
  const rescueSoon = (): unknown => requestAnimationFrame(() => requestAnimationFrame(rescue));
  const vanishing = new ResizeObserver(rescueSoon);
  const disabling = new MutationObserver(rescueSoon);
  addEventListener('focusin', ({ target, relatedTarget }) => {
    if (!(target instanceof HTMLElement)) return;
    // A dialog pulls the focus back from one that opens above it, which then forgets where it wanted it.
    const cameFromBelow = relatedTarget instanceof Element && !target.contains(relatedTarget);
    if (target.matches(DIALOG) && cameFromBelow && returnInto(target)) return;
    vanishing.disconnect();
    disabling.disconnect();
    // Focusing a list that only passes the focus on to a row would scroll it; focusing the palette would open it.
    if (target.matches('.palette *, .large-values')) return;
    trail = [target, ...trail.filter((element) => element !== target && element.isConnected)].slice(0, REMEMBERED);
    if (target.closest('main')) inTabs.add(target);
    vanishing.observe(target);
    disabling.observe(target, { attributeFilter: ['disabled'] });
  });
}
