import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { cancelledError, type Failure } from '../../shared/model/failure';
import { visibleText } from '../../shared/model/hidden-characters';

/** One signal may arrive twice: from the terminal, and passed on by npm or `timeout`. */
export const ECHO_MS = 300;

/** Messages go to stderr. They may quote a server, whose text must not steer the terminal. */
export function tell(message: string): void {
  process.stderr.write(`${visibleText(message)}\n`);
}

/** A line that is redrawn while work goes on, where there is a terminal to draw on. */
export function progressLine(): { show(text: string | (() => string)): void; clear(): void } {
  let lastShown = performance.now();
  const draw = (text: string): void => {
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
  };
  return {
    show(text) {
      if (performance.now() - lastShown < 200) return;
      lastShown = performance.now();
      draw(typeof text === 'string' ? text : text());
    },
    clear: () => draw(''),
  };
}

export async function askPassword(prompt: string): Promise<string> {
  process.stderr.write(visibleText(prompt));
  const silent = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output: silent, terminal: process.stdin.isTTY });
  try {
    for await (const line of lines) return line;
    throw cancelledError();
  } finally {
    lines.close();
    process.stderr.write('\n');
  }
}

/** Fires on a signal to end, or a Ctrl+C that `heeds` accepts, so that work can clean up. The next one ends the process. */
export function interruption(heeds: () => boolean = () => true): AbortSignal {
  const abort = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGQUIT']) {
    process.removeAllListeners(name).on(name, () => {
      if (name === 'SIGINT' && !abort.signal.aborted && !heeds()) return;
      setTimeout(() => process.removeAllListeners(name), ECHO_MS).unref();
      abort.abort();
    });
  }
  // After a hang-up, nobody is left to insist.
  process.removeAllListeners('SIGHUP').on('SIGHUP', () => abort.abort());
  // A file that outgrows its limit then fails like one on a full disk.
  process.removeAllListeners('SIGXFSZ').on('SIGXFSZ', () => undefined);
  return abort.signal;
}

/** The LDAP result code where there is one that fits; otherwise what OpenLDAP's tools and shells use. */
export function exitCode({ kind, code }: Failure): number {
  if (code && code < 256) return code;
  if (kind === 'cancelled') return 130;
  return kind === 'input' || kind === 'file' || kind === 'internal' ? 1 : 255;
}
