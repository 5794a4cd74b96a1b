/** A server's own settings, where it rewrites values, renumbers siblings and takes no assertion. */
export function isConfigDn(dn: string): boolean {
  return /(?:^|,)\s*cn\s*=\s*config\s*$/i.test(dn);
}
