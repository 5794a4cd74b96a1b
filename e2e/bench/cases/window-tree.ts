import { rmSync } from 'node:fs';
import { treeItem } from '../../actions/tree';
import { scratchFolder } from '../../servers/support';
import { expectRecords, PEOPLE, peopleServer } from '../data';
import { inTurn, timeProgram } from '../measure';
import { row } from '../table';
import { allListed, personRows, pick, treeRow } from '../window/actions';
import { centreOf, settle, withBrowser, withWindow } from '../window/open';
import { timeInPage } from '../window/stopwatch';

const MILLION = 1_000_000;

/** The request that the tree sends: with each name, what decides its icon and its chevron. */
async function ldapsearchListing(count) {
  const { flags } = await peopleServer(count);
  const output = `${scratchFolder()}/children.ldif`;
  const search = ['-b', PEOPLE, '-s', 'one', '-E', 'pr=1000/noprompt', 'objectClass', 'hasSubordinates'];
  const sample = await timeProgram('ldapsearch', ['-x', '-LLL', ...flags, ...search], { output });
  await expectRecords(output, count);
  rmSync(output);
  return sample;
}

async function expandPeople(page, count) {
  const chevron = await centreOf(treeItem(page, 'ou=people').locator('.tree-chevron'));
  const [first, all] = await timeInPage(page, () => page.mouse.click(...chevron), personRows, allListed(count));
  return { first, all };
}

async function browseMillion(page, peakMib) {
  const { first, all } = await expandPeople(page, MILLION);
  const lastRow = { css: `${treeRow('uid=user.999999')}[aria-selected=true]` };
  await settle(page);
  const [end] = await timeInPage(page, () => page.keyboard.press('End'), lastRow);
  await page.keyboard.press('Home');
  await page.getByLabel('Filter ou=people').click();
  await settle(page);
  // The dearest key is the first: it is tried on every child. 1,000,000 - 9^6 numbers have a 7.
  const matches = { css: treeRow('Filter'), text: '468,559 match' };
  const [filter] = await timeInPage(page, () => page.keyboard.press('7'), matches);
  return { first, all: { ...all, mib: peakMib() }, end, filter };
}

export const cases = {
  async expand({ runs }) {
    const server = await peopleServer(100_000);
    const { larch, ldapsearch } = await withBrowser((browser) =>
      inTurn(runs, {
        larch: () => withWindow(browser, server, (page) => expandPeople(page, 100_000)),
        ldapsearch: () => ldapsearchListing(100_000),
      }),
    );
    const yardstick = { yardstick: ldapsearch, against: '`ldapsearch`' };
    return [
      row('Expand 100,000 children: first rows', pick(larch, 'first'), { ...yardstick, maxRatio: 0.25 }),
      row('Expand 100,000 children: all listed', pick(larch, 'all'), { ...yardstick, maxRatio: 2.5 }),
    ];
  },

  async 'expand-million'({ runs }) {
    const server = await peopleServer(MILLION);
    const { larch, whole, tenth } = await withBrowser((browser) =>
      inTurn(runs, {
        larch: () => withWindow(browser, server, browseMillion),
        whole: () => ldapsearchListing(MILLION),
        tenth: () => ldapsearchListing(100_000),
      }),
    );
    const asSoon = { yardstick: tenth, against: '`ldapsearch`, 100,000', maxRatio: 0.25 };
    const listed = { yardstick: whole, against: '`ldapsearch`', maxMib: 600 };
    return [
      row('Expand 1,000,000 children: first rows', pick(larch, 'first'), asSoon),
      row('Expand 1,000,000 children: all listed', pick(larch, 'all'), listed),
      { ...row('1,000,000 children: End', pick(larch, 'end'), {}), target: 'the last row' },
      row('1,000,000 children: filter box', pick(larch, 'filter'), { maxMs: 200 }),
    ];
  },
};
