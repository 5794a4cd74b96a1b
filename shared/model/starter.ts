import { lineage, rdnLabel } from './dn-path';

/** A kind of entry that the New entry form offers. */
export interface Starter {
  title: string;
  /** It is offered only where the schema has all of these. */
  classes: string[];
  /** The attribute that names the entry. */
  naming: string;
  /** Shown in this order. The other required attributes follow. */
  fields: string[];
  /** Filled in with the next free number. */
  freeNumber?: 'uidNumber' | 'gidNumber';
  /**
   * For the fields that the user has not typed in, patterns such as `{givenName} {sn}`, of which the first that gives
   * a text is taken. `{@domain}` is the DNS name that the parent's `dc` values make, and `{{` is a brace.
   */
  suggestions?: Record<string, string[]>;
  /** Said under a field, by attribute. */
  notes?: Record<string, string>;
  /** For a field with few values that make sense: the text for each. */
  choices?: Record<string, Record<string, string>>;
}

type Typed = (attribute: string) => string;

const PLACEHOLDER = /\{\{|\{(@?[\w-]+)\}/g;

function domainOf(dn: string): string {
  const labels = lineage(dn).reverse().map(rdnLabel);
  return labels.flatMap(({ type, value }) => (type.toLowerCase() === 'dc' ? [value] : [])).join('.');
}

/** Empty until one of the fields that the pattern names has been typed in. */
function fill(pattern: string, typed: Typed, parent: string): string {
  const fields = [...pattern.matchAll(PLACEHOLDER)].flatMap(([, name]) => (name && name !== '@domain' ? name : []));
  if (fields.length > 0 && !fields.some(typed)) return '';
  const textFor = (name?: string): string => (!name ? '{' : name === '@domain' ? domainOf(parent) : typed(name));
  return pattern.replace(PLACEHOLDER, (_, name?: string) => textFor(name)).trim();
}

/** A pattern that stands for this very text. */
export const literalPattern = (text: string): string => text.replaceAll('{', '{{');

/** By attribute. */
export function suggestedValues({ suggestions = {} }: Starter, typed: Typed, parent: string): [string, string][] {
  return Object.entries(suggestions).map(([attribute, patterns]) => [
    attribute,
    patterns.map((pattern) => fill(pattern, typed, parent)).find(Boolean) ?? '',
  ]);
}
