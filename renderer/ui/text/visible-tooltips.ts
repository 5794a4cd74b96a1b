import { visibleText } from '../../../shared/model/hidden-characters';

/** A tooltip cannot hold `SafeText`, so hidden characters in any `title` are spelled out just before it shows. */
export function keepTooltipsVisible(): void {
  document.addEventListener('mouseover', ({ target }) => {
    const titled = target instanceof Element ? target.closest('[title]') : null;
    titled?.setAttribute('title', visibleText(titled.getAttribute('title') ?? ''));
  });
}
