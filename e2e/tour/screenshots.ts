import path from 'node:path';
import { PROJECT } from '../support/larch-process';
import { test } from '../support/test';
import { TOUR } from '.';
import { SIZES } from './layout';

const FOR_MANUAL = { entry: 'light', ordered: 'dark', search: 'light' };
const folder = process.env.LARCH_SCREENSHOTS;

async function shoot(page, colorScheme, file) {
  await page.emulateMedia({ colorScheme });
  await page.screenshot({ path: file });
}

async function forManual(page, stop) {
  const theme = FOR_MANUAL[stop];
  if (!theme) return;
  for (const notice of await page.getByRole('button', { name: 'Dismiss' }).elementHandles())
    await notice.evaluate((button) => button.click());
  await page.mouse.move(0, 0);
  await shoot(page, theme, path.join(PROJECT, `docs/images/${stop}-${theme}.png`));
}

async function inBothThemes(page, stop) {
  const width = await page.evaluate(() => innerWidth);
  for (const theme of ['dark', 'light']) await shoot(page, theme, `${folder}/${stop}-${theme}-${width}.png`);
}

// Each size has a tour of its own: a resize would leave the sidebar and the pop-ups where they were.
for (const viewport of folder ? Object.values(SIZES) : [SIZES.wide]) {
  test.describe(`${viewport.width} wide`, () => {
    test.use({ viewport });
    for (const [name, leg] of Object.entries(folder ? TOUR : { editing: TOUR.editing })) {
      test(name, async ({ launch, openLdap }) => {
        test.slow();
        await leg({ launch, openLdap }, folder ? inBothThemes : forManual);
      });
    }
  });
}
