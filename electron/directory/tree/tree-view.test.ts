import { expect, onTestFinished, test } from 'vitest';
import { cookie, done, entry, startMock } from '../../../e2e/servers/mock';
import { profileShape } from '../../../shared/model/profile';
import { dialServer } from '../../connections/routes/dial';
import { ConnectionRegistry } from '../../connections/sessions/registry';
import { TreeView } from './tree-view';

const ONE_LEVEL = 1;

async function treeOver(bases, answer) {
  const mock = await startMock((request) => {
    if (request.base !== '' || request.scope === ONE_LEVEL) return answer(request);
    request.reply(entry('', [['namingContexts', ...bases]]));
    request.reply(done());
  });
  const connections = new ConnectionRegistry();
  const profile = profileShape.parse({ id: 'c', name: 'c', url: mock.url });
  await connections.open(profile, dialServer(profile));
  onTestFinished(() => {
    connections.disconnectAll();
    return mock.stop();
  });
  const tree = new TreeView(connections, () => undefined);
  const rows = () => tree.slice(1, 100).rows;
  return { tree, rows, names: () => rows().map((row) => row.note ?? row.dn) };
}

const answerBase = ({ base, reply }) => reply(entry(base)) && reply(done());

test('rows show while the rest stream in, and fall into natural order', async () => {
  let finish = () => {};
  const { tree, rows, names } = await treeOver(['o=x'], (request) => {
    if (request.scope !== ONE_LEVEL) return answerBase(request);
    const send = (...rdns) => rdns.map((rdn) => request.reply(entry(`${rdn},o=x`)));
    send('cn=user10', 'cn=Zoe');
    finish = () => send('uid=user2', 'cn=Émile', 'cn=un"parsable') && request.reply(done(), cookie(''));
  });
  await expect.poll(names).toEqual(['o=x', 'cn=user10,o=x', 'cn=Zoe,o=x']);
  expect(rows()[0].children).toEqual({ count: 2, loading: true, cut: false });
  finish();
  await expect
    .poll(names)
    .toEqual(['o=x', 'cn=un"parsable,o=x', 'cn=Émile,o=x', 'uid=user2,o=x', 'cn=user10,o=x', 'cn=Zoe,o=x']);
  expect(tree.slice(0, 0, [{ type: 'entry', connectionId: 'c', dn: 'CN=zoe, O=X' }]).located).toEqual([6]);
});

test('an entry can be expanded unless the server says that it has no children', async () => {
  const hints = [
    [['hasSubordinates', 'TRUE']],
    [['numSubordinates', '2']],
    [],
    [['hasSubordinates', 'FALSE']],
    [['numSubordinates', '0']],
  ];
  const { rows } = await treeOver(['o=x'], (request) => {
    if (request.scope !== ONE_LEVEL) return answerBase(request);
    for (const [index, hint] of hints.entries()) request.reply(entry(`cn=${index},o=x`, hint));
    request.reply(done());
  });
  await expect
    .poll(() =>
      rows()
        .slice(1)
        .map((row) => row.expandable),
    )
    .toEqual([true, true, true, false, false]);
});

test('the empty base lists its children, and an unreadable base is flagged', async () => {
  const { tree, rows, names } = await treeOver(['', 'o=denied'], ({ base, reply }) =>
    base === '' ? reply(entry('o=one')) && reply(done()) : reply(done(50)),
  );
  tree.setExpanded({ type: 'entry', connectionId: 'c', dn: '' }, true);
  await expect.poll(names).toEqual(['', 'o=one', 'o=denied']);
  await expect.poll(() => rows()[2].failure?.code).toBe(50);
});

test('without naming contexts it asks for a base', async () => {
  expect((await treeOver([], answerBase)).names()).toEqual(['no-bases']);
});
