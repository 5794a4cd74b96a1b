import { type CSSProperties, type RefObject, useCallback, useLayoutEffect, useRef, useState } from 'react';
import { useScale } from '../scale';

// Browsers cap an element's height at 17 to 33 million pixels. A longer list scrolls faster than its scroll bar.
const MAX_HEIGHT = 16_000_000;
/** Rows come and go this many at a time, which is little work for one frame. Two steps are at hand on either side. */
const STEP = 8;

export interface VirtualRows {
  /** For the element that scrolls. */
  scroller: RefObject<HTMLDivElement | null>;
  /** The rows to have at hand. */
  start: number;
  count: number;
  /** How many rows fit on screen. */
  pageSize: number;
  /** For the `.virtual-rows` element inside the scroller. */
  height: number;
  styleOf(index: number): CSSProperties;
  scrollTo(index: number): void;
}

/**
 * For rows of one height, so that nothing is kept per row. `headerPixels` is the height of a sticky header in the
 * scroller. Both are as a style sheet would give them, at the normal text size. A short list gives `mostRows`, the
 * number that its scroller can show, and keeps fewer beside them.
 */
export function useVirtualRows(total: number, rowPixels: number, headerPixels = 0, mostRows?: number): VirtualRows {
  const scale = useScale();
  const [rowHeight, headerHeight] = [Math.round(rowPixels * scale), Math.round(headerPixels * scale)];
  const scroller = useRef<HTMLDivElement>(null);
  const [{ scrollTop, viewport }, setView] = useState({ scrollTop: 0, viewport: 800 });

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const measure = (): void =>
      setView({ scrollTop: element.scrollTop, viewport: element.clientHeight - headerHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener('scroll', measure, { passive: true });
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', measure);
    };
  }, [headerHeight]);

  const fullHeight = total * rowHeight;
  const height = Math.min(fullHeight, MAX_HEIGHT);
  const speed = fullHeight > height ? (fullHeight - viewport) / (height - viewport) : 1;
  const top = scrollTop * speed;
  const pageSize = Math.max(1, Math.floor(viewport / rowHeight));
  const step = mostRows ? Math.ceil(mostRows / 4) : STEP;

  const scrollTo = useCallback(
    (index: number): void => {
      const element = scroller.current;
      if (!element) return;
      const [rowTop, current] = [index * rowHeight, element.scrollTop * speed];
      const lowest = rowTop + rowHeight - (element.clientHeight - headerHeight);
      if (rowTop < current) element.scrollTop = Math.floor(rowTop / speed);
      else if (lowest > current) element.scrollTop = Math.ceil(lowest / speed);
    },
    [rowHeight, speed, headerHeight],
  );

  return {
    scroller,
    // In steps, so that scrolling by a row asks for nothing new.
    start: Math.max(0, (Math.floor(top / rowHeight / step) - 2) * step),
    count: (mostRows ?? pageSize) + 5 * step,
    pageSize,
    height,
    styleOf: (index) => ({ top: Math.round(index * rowHeight - top + scrollTop), height: rowHeight }),
    scrollTo,
  };
}
