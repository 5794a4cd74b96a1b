/** Attribute or class names, as typed with spaces or commas between them. */
export function splitNames(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}
