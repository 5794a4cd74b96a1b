import { expect, test } from './support/test';
import { TOUR } from './tour';
import { layoutFaults, SIZES } from './tour/layout';

// The wide window is checked on the walk of accessibility.spec.ts.
test.use({ viewport: SIZES.narrow });

for (const [name, leg] of Object.entries(TOUR)) {
  test(`the layout holds in a narrow window: ${name}`, async ({ launch, openLdap }) => {
    test.slow();
    await leg({ launch, openLdap }, async (page, stop) => expect.soft(await layoutFaults(page), stop).toEqual([]));
  });
}

test('the check does find each kind of fault', async ({ launch }) => {
  const { page } = await launch();
  const FAULTY = {
    overlap: '<p>one</p><p data-css="margin-top: -16px">two</p>',
    'cut off': '<p data-css="width: 30px; overflow: hidden">unbreakable</p>',
    'outside the window': '<p data-css="margin-left: 880px">unbreakable</p>',
    spills: '<button data-css="width: 30px">unbreakable</button>',
    'wrong row': '<li data-css="height: 0">one</li><li data-css="height: 40px; position: relative"></li>',
    'cell outside its row': '<div role="row" data-css="height: 10px"><div role="cell">one</div></div>',
    'taller than its row': '<div class="virtual-rows"><p data-css="height: 20px">one<br>two</p></div>',
    'does not fit the window': '<div class="popover" data-css="height: 700px"></div>',
    'scrolls sideways': '<p data-css="width: 30px; overflow: auto">unbreakable</p>',
  };
  for (const [fault, html] of Object.entries(FAULTY)) {
    await page.evaluate((html) => {
      document.body.innerHTML = html;
      // The page's content policy refuses style attributes.
      for (const element of document.querySelectorAll('[data-css]')) element.style.cssText = element.dataset.css;
    }, html);
    expect.soft(await layoutFaults(page)).toContainEqual(expect.stringMatching(`^${fault}:`));
  }
});
