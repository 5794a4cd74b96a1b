/** Runs in the page, so it holds all that it needs. */
async function findFaults() {
  await document.fonts.ready;
  await new Promise(requestAnimationFrame);
  // Between two frames the page may hold rows that it has yet to fit. The newest observer is told last before a paint.
  await new Promise((laidOut) => {
    const observer = new ResizeObserver(() => laidOut(observer.disconnect()));
    observer.observe(document.documentElement);
  });

  const ROW = '[role=row], [role=treeitem], [role=option], [role^=menuitem], [role=tab], tr, li';
  const CELL = '[role=gridcell], [role=cell], [role=columnheader], td, th';
  const DRAWN = 'svg, img, input, select, textarea, progress, [data-shortened]';
  const MAY_SCROLL_SIDEWAYS = '.results, [role=tablist], .tab-strip, .cm-scroller, .plan-text, textarea, input';
  const HANGS_IN_THE_MARGIN = '.drag-handle, .value-input';
  /** Pixels. A line's box is a little taller than its letters. */
  const SLACK = 2;
  const NARROWEST_TEXT = 12;
  const AXES = { x: ['left', 'right', 'overflowX'], y: ['top', 'bottom', 'overflowY'] };

  const faults = new Set();
  const style = (element) => getComputedStyle(element);
  const boxOf = (element) => element.getBoundingClientRect();
  const name = (node) =>
    `${node.className?.baseVal ?? node.className ?? node.parentElement.className} "${node.textContent.slice(0, 40)}"`;
  const isShown = (element) => element.checkVisibility({ opacityProperty: true, visibilityProperty: true });
  const sticksOut = (inner, outer, axes = ['x', 'y']) =>
    axes.some((axis) => {
      const [start, end] = AXES[axis];
      return inner[start] < outer[start] - SLACK || inner[end] > outer[end] + SLACK;
    });
  const common = (a, b) => ({
    left: Math.max(a.left, b.left),
    right: Math.min(a.right, b.right),
    top: Math.max(a.top, b.top),
    bottom: Math.min(a.bottom, b.bottom),
  });
  const hasArea = ({ left, right, top, bottom }) => right - left > SLACK && bottom - top > 2 * SLACK;
  const windowBox = { left: 0, top: 0, right: innerWidth, bottom: innerHeight };

  /** The element and those around it, as far as they can clip it. */
  function* around(element) {
    for (let at = element; at && at !== document.body; at = at.parentElement) {
      yield at;
      if (style(at).position === 'fixed') return;
    }
  }
  const isOverlay = (element) => element.matches('.popover, .notices') || /fixed|sticky/.test(style(element).position);
  const layerOf = (element) => [...around(element)].find(isOverlay);
  const isForScreenReaders = (element) =>
    [...around(element)].some((at) => style(at).position === 'absolute' && style(at).clipPath === 'inset(50%)');

  /** The part of a box that is painted. What is lost must be a scroll away, or have an ellipsis in its place. */
  function paintedPart(node, holder, whole) {
    let box = whole;
    for (const clipper of around(holder)) {
      const clipping = style(clipper);
      const { textOverflow, display } = clipping;
      if (/^(inline|contents)$/.test(display)) continue;
      for (const [axis, [start, end, overflow]] of Object.entries(AXES)) {
        if (clipping[overflow] === 'visible') continue;
        const limit = boxOf(clipper);
        const hasEllipsis =
          axis === 'y'
            ? clipping.webkitLineClamp !== 'none'
            : textOverflow === 'ellipsis' && !/flex|grid/.test(display) && limit.width >= NARROWEST_TEXT;
        if (sticksOut(box, limit, [axis]) && !hasEllipsis && !/auto|scroll/.test(clipping[overflow]))
          faults.add(`cut off: ${name(node)} by ${clipper.className}`);
        box = { ...box, [start]: Math.max(box[start], limit[start]), [end]: Math.min(box[end], limit[end]) };
      }
      if (!hasArea(box)) return undefined;
    }
    if (sticksOut(box, windowBox)) faults.add(`outside the window: ${name(node)}`);
    return common(box, windowBox);
  }

  // What lies behind a dialog has a stop of its own.
  const root = [...document.querySelectorAll('.dialog')].at(-1) ?? document.body;
  const all = (selector) => [...root.querySelectorAll(selector)].filter(isShown);

  function wordsOf(text) {
    const range = document.createRange();
    // Spaces at the end of a wrapped line hang beyond it, so only words are measured.
    return [...text.data.matchAll(/\S+/g)].flatMap(({ 0: word, index }) => {
      range.setStart(text, index);
      range.setEnd(text, index + word.length);
      return [...range.getClientRects()];
    });
  }

  const marks = [];
  const mark = (node, element, holder, boxes) => {
    if (isForScreenReaders(element)) return;
    for (const whole of boxes) {
      const box = hasArea(whole) && paintedPart(node, holder, common(whole, whole));
      if (box && hasArea(box)) marks.push({ node, element, box, layer: layerOf(element) });
    }
  };
  const texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const { currentNode: text } = texts;
    const element = text.parentElement;
    if (isShown(element) && !element.closest(DRAWN)) mark(text, element, element, wordsOf(text));
  }
  for (const element of all(DRAWN)) mark(element, element, element.parentElement, [boxOf(element)]);
  for (const element of all('[data-shortened]'))
    if (boxOf(element).width < NARROWEST_TEXT) faults.add(`cut off: ${name(element)} has no room`);

  for (const [index, { node, element, box, layer }] of marks.entries()) {
    for (const other of marks.slice(index + 1))
      if (other.node !== node && other.layer === layer && hasArea(common(box, other.box)))
        faults.add(`overlap: ${name(node)} and ${name(other.node)}`);

    const owner = element.closest(`button, .chip, .dialog, .popover, ${CELL}, ${ROW}`);
    if (owner && layerOf(owner) === layer && !element.closest(HANGS_IN_THE_MARGIN) && sticksOut(box, boxOf(owner)))
      faults.add(`spills: ${name(node)} out of ${owner.className}`);

    const row = element.closest(ROW);
    const hit = row && document.elementFromPoint((box.left + box.right) / 2, (box.top + box.bottom) / 2);
    // An open menu makes the page inert, and the pointer then finds nothing in it.
    if (hit && !row.closest('[inert]') && layerOf(hit) === layer && hit.closest(ROW) !== row)
      faults.add(`wrong row: a click on ${name(node)} reaches ${name(hit.closest(ROW) ?? hit)}`);
  }

  for (const cell of all(CELL))
    if (sticksOut(boxOf(cell), boxOf(cell.closest(ROW)))) faults.add(`cell outside its row: ${name(cell)}`);
  for (const row of all('.virtual-rows > *'))
    if (row.scrollHeight > row.offsetHeight + SLACK && !row.querySelector('.value-input'))
      faults.add(`taller than its row: ${name(row)}`);
  for (const frame of [...document.querySelectorAll('.dialog, .popover')].filter(isShown))
    if (sticksOut(boxOf(frame), windowBox)) faults.add(`does not fit the window: ${name(frame)}`);
  for (const element of [document.documentElement, document.body, ...all('*')]) {
    if (element.scrollWidth <= element.clientWidth + SLACK || element.matches(MAY_SCROLL_SIDEWAYS)) continue;
    if (element.contains(document.body) || /auto|scroll/.test(style(element).overflowX))
      faults.add(`scrolls sideways: ${name(element)}`);
  }
  return [...faults];
}

/** What overlaps, overflows or is cut off on screen, and each text whose row a click on it would miss. */
export const layoutFaults = (page) => page.evaluate(findFaults);

export const SIZES = { narrow: { width: 900, height: 600 }, wide: { width: 1280, height: 760 } };
