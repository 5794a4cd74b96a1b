const ELLIPSIS = '…';
/** More characters than any line has room for. */
const MOST_SHOWN = 400;
/** The start says what a thing is, and a little of the end tells it from its like. */
const SHARE_OF_END = 0.4;

const segmenter = new Intl.Segmenter();
const lettersOf = (text: string): string[] => Array.from(segmenter.segment(text), ({ segment }) => segment);

/** The longest of `cut(0)` to `cut(most)` that fits, or else the shortest. */
function longestFitting(most: number, cut: (kept: number) => string, fits: (text: string) => boolean): string {
  let [low, high] = [0, most];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (fits(cut(middle))) low = middle;
    else high = middle - 1;
  }
  return cut(low);
}

/** Shortens `text + rest` until it fits: `rest` gives way first, from its end, and then the middle of `text`. */
export function shorten(text: string, rest: string, fits: (text: string) => boolean): string {
  const trace = rest && rest.charAt(0) + ELLIPSIS;
  if (rest && fits(text + trace)) {
    const letters = lettersOf(rest.slice(0, MOST_SHOWN));
    return longestFitting(letters.length - 1, (kept) => text + letters.slice(0, kept).join('') + ELLIPSIS, fits);
  }
  const letters = lettersOf(text.length > 2 * MOST_SHOWN ? text.slice(0, MOST_SHOWN) + text.slice(-MOST_SHOWN) : text);
  const cut = (kept: number): string => {
    const atEnd = Math.round(kept * SHARE_OF_END);
    const [start, end] = [letters.slice(0, kept - atEnd), letters.slice(letters.length - atEnd)];
    return start.join('').trimEnd() + ELLIPSIS + end.join('').trimStart() + (kept > 0 ? trace : '');
  };
  return longestFitting(Math.min(letters.length - 1, MOST_SHOWN), cut, fits);
}
