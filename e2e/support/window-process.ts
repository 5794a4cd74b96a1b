import { mustRun } from '../servers/support';
import { startLarch } from './larch-process';
import { windowAt } from './windows';

/** The built Larch, as a process of its own. */
export async function windowInProcess(home, args = [], env = {}) {
  const running = await startLarch(['--browser', '--no-open', ...args], { LARCH_HOME: home, ...env });
  return {
    ...running,
    ...(await windowAt(running.url)),
    /** To this process, the disk is full wherever a file reaches this size. */
    limitFiles: (bytes) => mustRun('prlimit', ['--pid', String(running.pid), `--fsize=${bytes}:`]),
  };
}
