import { once } from 'node:events';
import { existsSync } from 'node:fs';
import net from 'node:net';
import { expect, test } from 'vitest';
import { startOpenLdap } from './openldap';
import { setUp, startServer } from './server-process';
import { freePort, scratchFolder } from './support';

test('a port that accepts without answering is not taken for a started server', async () => {
  const port = await freePort();
  const mute = net.createServer((socket) => socket.destroy()).listen(port, '127.0.0.1');
  await once(mute, 'listening');
  const start = startServer('slapd', ['-F', scratchFolder(), '-d', 'none', '-h', `ldap://127.0.0.1:${port}`], {
    folder: scratchFolder(),
    port,
  });
  await expect(start).rejects.toThrow('slapd did not start');
  mute.close();
});

test('a server whose set-up fails is stopped', async () => {
  const server = await startOpenLdap({ tls: false });
  await expect(setUp(server, () => server.add('dn: cn=nowhere\nobjectClass: device\n'))).rejects.toThrow('ldapadd');
  expect(existsSync(server.folder)).toBe(false);
  await expect(server.read('')).rejects.toThrow("Can't contact");
});
