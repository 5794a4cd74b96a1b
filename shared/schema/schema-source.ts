export const SCHEMA_ATTRIBUTES = [
  'attributeTypes',
  'objectClasses',
  'dITContentRules',
  'matchingRules',
  'ldapSyntaxes',
] as const;

/** The definitions as a server publishes them. Plain data: each process parses its own copy. */
export type SchemaSource = Partial<Record<(typeof SCHEMA_ATTRIBUTES)[number], string[]>> & {
  /** The server refuses to add or delete single values of a type that has no EQUALITY rule. */
  needsEqualityRule?: boolean;
  /** The server compares every DN without regard to case. */
  namesIgnoreCase?: boolean;
};
