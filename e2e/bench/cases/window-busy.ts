import { startExport } from '../../actions/export';
import { runFilter } from '../../actions/search';
import { treeItem } from '../../actions/tree';
import { peopleServer } from '../data';
import { inTurn } from '../measure';
import { row } from '../table';
import { allListed, pick, scroll, treeRow, valueRow, worstRow } from '../window/actions';
import { centreOf, settle, withBrowser, withWindow } from '../window/open';
import { longestTask, timeInPage } from '../window/stopwatch';

const COUNT = 100_000;
const MAX_TASK_MS = 50;
const TREE = '[role=tree]';
const RESULTS = '[role=grid][aria-label=Results]';

const isExporting = (page) => page.evaluate(() => document.querySelector('progress[aria-label^=Exporting]') !== null);

async function workDuringExport(browser, page) {
  await treeItem(page, 'ou=people').locator('.tree-chevron').click();
  await page.evaluate((sight) => globalThis.stopwatch.painted(sight), allListed(1_000_000));
  const [person, filterBox] = [
    await centreOf(treeItem(page, 'uid=user.3')),
    await centreOf(page.getByLabel('Filter ou=people')),
  ];
  const download = page.waitForEvent('download');
  await startExport(page, 'ou=people');
  await page.locator('progress').waitFor();
  let entry = { ms: 0 };
  const task = await longestTask(browser, page, async () => {
    [entry] = await timeInPage(page, () => page.mouse.click(...person), valueRow('uid: user.3'));
    await scroll(page, TREE, 15, 240);
    await scroll(page, TREE, 16, -240);
    // The list is back at its top, but its first rows may still be on their way.
    await page.waitForFunction(
      () => document.querySelector('[role=tree]').scrollTop === 0 && document.querySelector('.tree-filter'),
    );
    await page.mouse.click(...filterBox);
    await timeInPage(page, () => page.keyboard.type('987654', { delay: 60 }), { css: treeRow('uid=user.987654') });
    if (!(await isExporting(page))) throw new Error('The export ended before the actions did.');
  });
  await (await download).cancel();
  return { entry, task };
}

async function scrollResults(browser, page, peakMib) {
  const grid = await runFilter(page, '(objectClass=person)');
  await page.getByRole('status').filter({ hasText: '100,000 entries' }).waitFor();
  await page.getByRole('button', { name: 'Stop' }).waitFor({ state: 'detached' });
  await grid.focus();
  await page.mouse.move(...(await centreOf(grid)));
  await settle(page);
  const task = await longestTask(browser, page, () => scroll(page, RESULTS, 60, 240));
  await settle(page);
  const lastRow = { css: `${RESULTS} [aria-rowindex="${COUNT + 1}"]` };
  const [end] = await timeInPage(page, () => page.keyboard.press('End'), lastRow);
  return { task, end: { ...end, mib: peakMib() } };
}

async function runsOf(runs, count, work) {
  const server = await peopleServer(count);
  const { larch } = await withBrowser((browser) =>
    inTurn(runs, { larch: () => withWindow(browser, server, (...window) => work(browser, ...window)) }),
  );
  return larch;
}

export const cases = {
  // A million, because an export of 100,000 is over before a person has done anything.
  async 'during-export'({ runs }) {
    const samples = await runsOf(runs, 1_000_000, workDuringExport);
    return [
      worstRow('During an export: longest task', pick(samples, 'task'), MAX_TASK_MS),
      row('During an export: open an entry', pick(samples, 'entry'), { maxMs: 100 }),
    ];
  },
  async results({ runs }) {
    const samples = await runsOf(runs, COUNT, scrollResults);
    return [
      worstRow('Scroll 100,000 search results: longest task', pick(samples, 'task'), MAX_TASK_MS),
      { ...row('100,000 search results: End', pick(samples, 'end'), {}), target: 'the last row' },
    ];
  },
};
