import { Packr } from 'msgpackr';
import { SESSION_PATH, SOCKET_PATH } from '../../../shared/ipc/channels';
import type { Bridge, Reply, ServerFrame } from '../../../shared/ipc/contract';
import { type Failure, inputError } from '../../../shared/model/failure';

const SECRET_KEY = 'larch-secret';
const NEW_LINK = 'Press Enter where Larch runs for a new link, or start it again.';

const STOPPED: Failure = {
  kind: 'network',
  message: 'This window has lost Larch: it has stopped, or the tunnel to it has closed.',
  advice: 'Reload this page or start Larch again. Copy any values that you enter from now on.',
};

const packr = new Packr({ useRecords: false, copyBuffers: true });

/** The token in the link works once; the secret it is traded for lasts as long as this tab. */
async function tabSecret(): Promise<string> {
  const token = new URLSearchParams(location.hash.slice(1)).get('token');
  if (token) {
    history.replaceState(null, '', location.pathname);
    const response = await fetch(SESSION_PATH, { method: 'POST', headers: { Authorization: `Bearer ${token}` } });
    if (response.ok) sessionStorage.setItem(SECRET_KEY, await response.text());
  }
  const secret = sessionStorage.getItem(SECRET_KEY);
  if (!secret)
    throw inputError(token ? 'This link has been used already.' : 'This address lacks its launch token.', NEW_LINK);
  return secret;
}

export async function openSocketBridge(): Promise<Bridge> {
  // A new link pasted into this tab changes only the fragment.
  addEventListener('hashchange', () => location.reload());
  const socket = new WebSocket(`ws://${location.host}${SOCKET_PATH}`, await tabSecret());
  socket.binaryType = 'arraybuffer';
  await new Promise((resolve, reject) => {
    socket.onopen = resolve;
    socket.onerror = () => reject(inputError('Larch does not know this tab.', NEW_LINK));
  });

  const waiting = new Map<number, (reply: Reply) => void>();
  let lastId = 0;
  let listener: Parameters<Bridge['onEvent']>[0] | undefined;
  socket.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => {
    const frame = packr.unpack(new Uint8Array(data)) as ServerFrame;
    if ('event' in frame) return listener?.(frame.event, frame.payload);
    waiting.get(frame.id)?.(frame.reply);
    waiting.delete(frame.id);
  };
  socket.onclose = () => {
    // Loaded with the window by now. A plain import would put React into the small script that starts first.
    void import('../notices/store').then(({ notifyFailure }) => notifyFailure(STOPPED));
    for (const answer of waiting.values()) answer({ ok: false, failure: STOPPED });
  };

  return {
    request: (name, params) =>
      new Promise((resolve) => {
        if (socket.readyState !== WebSocket.OPEN) return resolve({ ok: false, failure: STOPPED });
        waiting.set(++lastId, resolve);
        socket.send(new Uint8Array(packr.pack({ id: lastId, name, params })));
      }),
    onEvent(given) {
      listener = given;
    },
  };
}
