import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './support/test';
import { TOUR } from './tour';
import { layoutFaults } from './tour/layout';

async function graveViolations(page, colorScheme) {
  await page.emulateMedia({ colorScheme });
  // Loading axe takes longer than running it, so each page loads it once.
  const axeSource = (await page.evaluate(() => 'axe' in globalThis)) ? ';' : undefined;
  // Legacy mode stays in this page, which has no frames. Only colours differ between the themes.
  const axe = new AxeBuilder({ page, axeSource }).setLegacyMode().options({ resultTypes: ['violations'] });
  // What lies behind a dialog is inert, and has a stop of its own.
  if ((await page.locator('.dialog').count()) > 0) axe.include('.dialog');
  if (colorScheme === 'dark') axe.withRules(['color-contrast', 'link-in-text-block']);
  return (await axe.analyze()).violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
}

for (const [name, leg] of Object.entries(TOUR)) {
  test(`the layout holds, and axe finds nothing serious or critical, light or dark: ${name}`, async ({
    launch,
    openLdap,
  }) => {
    test.slow();
    await leg({ launch, openLdap }, async (page, stop) => {
      expect.soft(await layoutFaults(page), stop).toEqual([]);
      for (const theme of ['dark', 'light'])
        expect.soft(await graveViolations(page, theme), `${stop}, ${theme}`).toEqual([]);
    });
  });
}

test('the check does find a button without a name, and text that is faint in one theme', async ({ launch }) => {
  const { page } = await launch();
  await page.getByRole('heading').evaluate((heading) => {
    heading.style.color = 'light-dark(#000, #333)';
    heading.after(document.createElement('button'));
  });
  expect(await graveViolations(page, 'dark')).toEqual([expect.stringMatching(/^color-contrast/)]);
  expect(await graveViolations(page, 'light')).toEqual([expect.stringMatching(/^button-name/)]);
});
