import { expect, onTestFinished, test, vi } from 'vitest';
import { PASSWORD, PROJECT, scratchFolder } from '../../e2e/servers/basics';
import { ADMIN, startOpenLdap } from '../../e2e/servers/openldap';
import { pageOf, run } from '../../e2e/support/built-main';
import { desktopLaunch } from '../../e2e/support/desktop-launch';

vi.stubEnv('LARCH_HOME', `${scratchFolder()}/new`);

test('a second larch -H binds in the running instance, with no password among the arguments', async () => {
  const server = await startOpenLdap();
  onTestFinished(server.stop);
  const first = await pageOf(await run());
  await first.ask('connections.watchQuestions');
  const { args, launch } = await desktopLaunch(['-H', server.url, '-D', ADMIN, '-w', PASSWORD]);
  expect(args.filter((word) => word !== '--no-sandbox')).toEqual([PROJECT]);
  expect((await run(args, { launch })).seen.exitCode).toBe(0);
  await expect.poll(async () => JSON.stringify((await first.ask('connections.list'))[0]?.link) ?? '').toContain(ADMIN);
});
