// A control that is removed or disabled would drop the focus to the top of the page. It stays in that part instead.

const PART = 'section, [role=tabpanel], [role=dialog], main';

/** The focused element and all that held it, the innermost first. */
let holders: Element[] = [];

function remember({ target }: FocusEvent): void {
  holders = [];
  for (let element = target as Element | null; element; element = element.parentElement) holders.push(element);
}

function restore(): void {
  const last = holders.at(0);
  if (!last || (last.isConnected && !last.matches(':disabled'))) return;
  const survivor = holders.find((element) => element !== last && element.isConnected);
  holders = [];
  if (document.activeElement !== document.body && document.activeElement !== last) return;
  // A dismissed alert leaves a column, whose first panel is the nearest thing to it.
  const inner = survivor?.matches('.summary') ? survivor.querySelector(PART) : null;
  const part = (inner ?? survivor?.closest(PART) ?? document.querySelector('main')) as HTMLElement | null;
  if (part && !part.hasAttribute('tabindex')) part.tabIndex = -1;
  part?.focus({ preventScroll: true });
}

export function keepFocus(): void {
  addEventListener('focusin', remember);
  // A dialog or a menu that has closed hands the focus back by itself, a moment later.
  let timer: ReturnType<typeof setTimeout> | undefined;
  new MutationObserver(() => {
    timer ??= setTimeout(() => {
      timer = undefined;
      restore();
    }, 20);
  }).observe(document.body, { childList: true, subtree: true, attributeFilter: ['disabled'] });
}
