import './middle-text.css';
import { type ReactNode, useLayoutEffect, useRef } from 'react';
import { visibleText } from '../../../shared/model/hidden-characters';
import { classes } from '../classes';
import { SafeText } from './SafeText';
import { shorten } from './shorten';

/** Pixels. A canvas measures text nearly as the page draws it. */
const MARGIN = 2;

const shown = new Map<Element, { text: string; rest: string }>();
let ruler: CanvasRenderingContext2D | null | undefined;
let observer: ResizeObserver | undefined;

const asOneLine = (text: string): string => visibleText(text).replace(/[ \t\n]+/g, ' ');

function shortenedFor(element: Element): string | undefined {
  const whole = shown.get(element);
  const room = element.getBoundingClientRect().width;
  const needed = element.firstElementChild?.getBoundingClientRect().width ?? 0;
  if (!whole || needed <= room + 0.5) return undefined;
  ruler ??= document.createElement('canvas').getContext('2d');
  if (!ruler) return undefined;
  const { fontStyle, fontWeight, fontSize, fontFamily } = getComputedStyle(element);
  ruler.font = `${fontStyle} ${fontWeight} ${fontSize} ${fontFamily}`;
  const fits = (text: string): boolean => (ruler?.measureText(text).width ?? 0) <= room - MARGIN;
  return shorten(asOneLine(whole.text), asOneLine(whole.rest), fits);
}

/** All are measured before any is changed, so that the page is laid out once. */
function fit(elements: Element[]): void {
  for (const [element, text] of elements.map((element) => [element, shortenedFor(element)] as const)) {
    if (text === undefined) element.removeAttribute('data-shortened');
    else element.setAttribute('data-shortened', text);
  }
}

function startObserving(): ResizeObserver {
  document.fonts.addEventListener('loadingdone', () => fit([...shown.keys()]));
  return new ResizeObserver((changes) => fit(changes.map(({ target }) => target)));
}

interface MiddleTextProps {
  text: string;
  /** What follows the text and matters less, such as the path after a name. It is cut first, at its end. */
  rest?: string;
  className?: string;
}

/**
 * `SafeText` on one line, which loses its middle where it does not fit. The page still holds all of it, for screen
 * readers and for copying; the short form is only drawn.
 */
export function MiddleText({ text, rest = '', className }: MiddleTextProps): ReactNode {
  const box = useRef<HTMLSpanElement>(null);
  // After every render, because what is around it may have changed its font.
  useLayoutEffect(() => {
    const element = box.current;
    if (!element) return undefined;
    shown.set(element, { text, rest });
    observer ??= startObserving();
    observer.observe(element);
    return () => {
      shown.delete(element);
      observer?.unobserve(element);
    };
  });
  return (
    <span
      ref={box}
      className={classes('middle-text', className)}
      onPointerEnter={({ currentTarget: element }) => {
        const needsTooltip = element.hasAttribute('data-shortened') && !element.parentElement?.closest('[title]');
        if (needsTooltip) element.title = visibleText(text + rest);
        else element.removeAttribute('title');
      }}
    >
      <SafeText text={text + rest} />
    </span>
  );
}
