import { goToDn } from './actions/entry';
import { button } from './actions/page';
import { applyReviewed, planReview } from './actions/review';
import { chooseFromTreeMenu } from './actions/tree';
import { OPENLDAP } from './servers/deployed/openldap';
import { dumpDirectory } from './servers/effects/dump';
import { expect, test } from './support/test';

test('the review of a delete lists what refers to the entry, mends it on request, and History restores it all', async ({
  launch,
}) => {
  const server = await OPENLDAP.start();
  try {
    const [chloe, shell] = [OPENLDAP.personDn('c.okafor'), OPENLDAP.groupDn('shell')];
    const before = await dumpDirectory(server, { identifiers: true });
    const { page } = await launch(server.flags);
    await goToDn(page, chloe);
    await chooseFromTreeMenu(page, 'uid=c.okafor', 'Delete…');
    const links = planReview(page).getByRole('region', { name: 'Links' });
    await expect(links.getByRole('listitem')).toHaveText([
      /cn=shell.*memberUid.*left broken$/,
      /cn=engineering.*member/,
    ]);
    await button(links, 'Mend the links too').click();
    await applyReviewed(page, 'delete: memberUid', 'userPassword after a restart');
    expect(await server.texts(shell, 'memberUid')).toEqual([]);

    await button(page, 'History').click();
    await button(page, 'Undo…').click();
    await expect(planReview(page)).toContainText('add: memberUid');
    await applyReviewed(page);
    expect(await dumpDirectory(server, { identifiers: true })).toEqual(before);
  } finally {
    await server.stop();
  }
});
