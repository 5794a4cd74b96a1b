import { focusActiveTab, isShown } from '../../workbench/focus/focus';

/** In the order of F6. */
const REGIONS = [
  '.sidebar',
  '.tab-panel, .welcome-ways',
  '.save-bar, .review-panel',
  '.notices',
  '.status-bar',
  '.top-bar',
];
const CONTROLS = '[role=tree], button:enabled';

const firstShown = (selector: string, within: ParentNode = document): HTMLElement | undefined =>
  [...within.querySelectorAll<HTMLElement>(selector)].find(isShown);

export function focusNextRegion(step: 1 | -1): void {
  const regions = REGIONS.flatMap((selector) => firstShown(selector) ?? []).filter(
    (region) => region.matches('.tab-panel') || firstShown(CONTROLS, region),
  );
  const current = regions.findLastIndex((region) => region.contains(document.activeElement));
  const next = regions.at((Math.max(current, step === 1 ? -1 : 0) + step) % regions.length);
  if (next?.matches('.tab-panel')) focusActiveTab();
  else if (next) firstShown(CONTROLS, next)?.focus();
}
