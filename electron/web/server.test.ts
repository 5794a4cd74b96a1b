import { once } from 'node:events';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import WebSocket from 'ws';
import { PROJECT, scratchFolder } from '../../e2e/servers/basics';
import { windowAt } from '../../e2e/support/windows';
import { Core } from '../handlers/core';
import { startWebHost } from './server';

let host = {};
let origin = '';

beforeAll(async () => {
  host = await startWebHost(await Core.start(scratchFolder()), { bundle: join(PROJECT, 'dist/renderer') });
  ({ origin } = new URL(host.newLink()));
});
afterAll(() => host.close());

async function send(path, headers = {}, method = 'GET', body = undefined) {
  const [response] = await once(request(origin, { path, method, headers }).end(body), 'response');
  return { status: response.statusCode, body: Buffer.concat(await response.toArray()).toString() };
}

const newToken = () => host.newLink().split('=')[1];
const trade = (token, headers = { origin }) =>
  send('/session', { ...headers, authorization: `Bearer ${token}` }, 'POST');

function opens(secret, options) {
  const socket = new WebSocket(`${origin.replace('http', 'ws')}/socket`, secret ? [secret] : [], options);
  return once(socket, 'open').then(
    () => socket.close() ?? true,
    () => false,
  );
}

test('a launch token works once, and only for the page itself', async () => {
  const token = newToken();
  expect((await trade('')).status).toBe(403);
  expect((await trade(token, { origin: 'http://example.test' })).status).toBe(403);
  expect((await trade(token, {})).status).toBe(403);
  expect((await trade(token)).status).toBe(200);
  expect((await trade(token)).status).toBe(403);
});

test('the socket needs the secret, the origin and the host', async () => {
  const secret = (await trade(newToken())).body;
  expect(await opens(secret, { origin })).toBe(true);
  expect(await opens(undefined, { origin })).toBe(false);
  expect(await opens(newToken(), { origin })).toBe(false);
  expect(await opens(secret, { origin: 'http://127.0.0.1:1' })).toBe(false);
  expect(await opens(secret, { origin: 'http://example.test', headers: { host: 'example.test' } })).toBe(false);
});

test('only the bundle is served, and only to a loopback name', async () => {
  expect(origin).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect((await send('/', { host: 'localhost:8000' })).status).toBe(200);
  expect((await send('/', { host: '127.0.0.1.example.test' })).status).toBe(403);
  for (const path of ['/../electron/main.js', '/%2e%2e%2felectron/main.js', '/%00.js', '/download/guess']) {
    expect((await send(path)).status).toBe(404);
  }
});

test('the page may run only its own scripts, and cannot be framed', async () => {
  const policy = (await fetch(origin)).headers.get('content-security-policy');
  expect(policy.split('; ')).toEqual(
    expect.arrayContaining(["default-src 'none'", "script-src 'self'", "connect-src 'self'", "frame-ancestors 'none'"]),
  );
});

test('an upload is taken once, at the path that was announced, and from the page alone', async () => {
  const window = await windowAt(host.newLink());
  const opening = window.ask('files.open');
  const { path } = await window.next('app.upload');
  const put = async (to, headers) => (await send(`${to}?name=a.ldif`, headers, 'PUT', 'dn: o=x\no: x\n')).status;
  expect(await put('/upload/guess', { origin })).toBe(405);
  expect(await put(path, {})).toBe(405);
  expect(await put(path, { origin: 'http://example.test' })).toBe(405);
  expect(await put(path, { origin: 'http://example.test', host: 'example.test' })).toBe(403);
  expect((await send(path)).status).toBe(404);
  expect(await put(path, { origin })).toBe(204);
  expect(await put(path, { origin })).toBe(405);
  await opening;
  expect(await window.ask('files.list')).toMatchObject([{ name: 'a.ldif', entries: 1 }]);
});

test('an upload that breaks off is not taken for the whole file, and a closed page’s path is dead', async () => {
  const window = await windowAt(host.newLink());
  const opening = window.ask('files.open');
  const { path } = await window.next('app.upload');
  const headers = { origin, 'content-length': 1000, expect: '100-continue' };
  const upload = request(origin, { path: `${path}?name=cut.ldif`, method: 'PUT', headers }).on('error', () => {});
  await once(upload, 'continue');
  upload.write('dn: o=y\no: y\n', () => upload.destroy());
  await expect(opening).rejects.toThrow('Cannot read cut.ldif');

  window.ask('files.open').catch(() => undefined);
  const unused = await window.next('app.upload');
  await once(window.socket.close() ?? window.socket, 'close');
  await windowAt(host.newLink());
  expect((await send(unused.path, { origin }, 'PUT', 'dn: o=z')).status).toBe(405);
});

test('a download is given once, to a loopback name, and never as a page', async () => {
  const window = await windowAt(host.newLink());
  const value = Buffer.from('<script>alert(1)</script>');
  const saving = window.ask('entry.saveValue', { name: 'page.html', value });
  const { path } = await window.next('app.download');
  expect((await send(path, { host: 'example.test' })).status).toBe(403);
  expect((await send(path, {}, 'POST')).status).toBe(405);
  const response = await fetch(origin + path);
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'content-type': 'application/octet-stream',
    'content-disposition': "attachment; filename*=UTF-8''page.html",
  });
  expect(await response.text()).toBe(String(value));
  await saving;
  expect((await send(path)).status).toBe(404);
});

test.each([
  ['is not MessagePack', Buffer.of(0xdc, 0xff), 1003],
  ['is nested 100,000 deep', Buffer.alloc(100_000, 0x91), 1003],
  ['is larger than 100 MiB', undefined, 1009],
])('a frame that %s closes its own socket and no other', async (_, frame, code) => {
  const [window, other] = [await windowAt(host.newLink()), await windowAt(host.newLink())];
  if (frame) window.socket.send(frame);
  // The header alone, which says 100 MiB and one byte.
  else window.socket._socket.write(Buffer.from('82ff000000000640000100000000', 'hex'));
  expect([code, 1006]).toContain(await window.next('close'));
  await expect(other.ask('constructor')).rejects.toThrow('Unknown request.');
  await expect(other.ask('entry.read', { dn: 1 })).rejects.toThrow('Malformed entry.read request');
});
