/** Reads the unfolded LDIF of OpenLDAP's tools. It shares no code with Larch, so that it can judge Larch. */
export function parseToolOutput(ldif) {
  const records = ldif
    .replaceAll('\n ', '')
    .split(/\n\n+/)
    .map((block) => block.split('\n').filter((line) => line && !line.startsWith('#')));
  return records
    .filter((lines) => /^dn:/.test(lines[0] ?? ''))
    .map((lines) => {
      const attributes = {};
      for (const line of lines) {
        const [, name, colons, text] = /^([^:]+)(::?) ?(.*)$/s.exec(line);
        attributes[name] ??= [];
        attributes[name].push(Buffer.from(text, colons === '::' ? 'base64' : 'utf8'));
      }
      const { dn, ...rest } = attributes;
      return { dn: dn[0].toString(), attributes: rest };
    });
}
