import { once } from 'node:events';
import { Packr } from 'msgpackr';
import WebSocket from 'ws';
import { Core } from '../../electron/handlers/core';
import { attachWindow } from '../../electron/handlers/window';
import { LarchError } from '../../shared/model/failure';
import { scratchFolder } from '../servers/basics';

// Windows without a page: `ask(name, params)` gives a request's result, or throws its failure.

function resultOf(reply) {
  if (!reply.ok) throw new LarchError(reply.failure);
  return reply.result;
}

/** A whole Larch inside this process. */
export async function windowHere(home = scratchFolder(), host = {}) {
  const core = await Core.start(home);
  const notices = core.takeUntoldNotices();
  core.on('notice', (message) => notices.push(message));
  const window = attachWindow(core, { emit() {}, ...host });
  return {
    core,
    notices,
    ask: async (name, params = {}) => resultOf(await window.request(name, params)),
    stop() {
      window.close();
      core.stop();
    },
  };
}

/** Speaks to a browser host as its page does. */
export async function windowAt(link) {
  const { origin, hash } = new URL(link);
  const headers = { origin, authorization: `Bearer ${hash.split('=')[1]}` };
  const secret = await (await fetch(`${origin}/session`, { method: 'POST', headers })).text();
  const socket = new WebSocket(`${origin.replace('http', 'ws')}/socket`, [secret], { origin });
  const packr = new Packr({ useRecords: false });
  const waiting = [];
  const gone = { ok: false, failure: { kind: 'gone', message: 'The socket is closed.' } };
  socket.on('error', () => undefined);
  socket.on('close', () => waiting.map((settle) => settle(gone)));
  socket.on('message', (data) => {
    const { id, reply, event, payload } = packr.unpack(data);
    if (event) socket.emit(event, payload);
    else waiting[id](reply);
  });
  await once(socket, 'open');
  const request = (name, params) =>
    new Promise((resolve) => {
      socket.send(packr.pack({ id: waiting.push(resolve) - 1, name, params }), (error) => error && resolve(gone));
    });
  return {
    origin,
    socket,
    next: async (event) => (await once(socket, event))[0],
    ask: async (name, params = {}) => resultOf(await request(name, params)),
  };
}
