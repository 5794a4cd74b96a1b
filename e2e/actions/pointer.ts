/** Clicks where a row's text is painted, whatever lies there. Playwright's own click would aim at the row's box. */
export async function clickText(row) {
  await row.scrollIntoViewIfNeeded();
  const { x, y } = await row.evaluate((element) => {
    const range = document.createRange();
    range.selectNodeContents(element.querySelector('bdi'));
    const [{ left, top, height }] = range.getClientRects();
    const shortened = element.querySelector('bdi').closest('[data-shortened]');
    return { x: (shortened?.getBoundingClientRect().left ?? left) + 6, y: top + height / 2 };
  });
  await row.page().mouse.click(x, y);
}
