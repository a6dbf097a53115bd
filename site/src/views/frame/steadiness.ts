/** A control often goes once it is used. Neither the focus nor a second click may then land just anywhere. */
import { options } from "preact";

/** The focus rests on a box only until it moves on, so that Tab goes on from there. */
function rest(box: HTMLElement): void {
  if (box.tabIndex < 0 && !box.hasAttribute("tabindex")) {
    box.tabIndex = -1;
    box.dataset.resting = "";
    const leave = () => {
      box.removeAttribute("tabindex");
      delete box.dataset.resting;
    };
    box.addEventListener("blur", leave, { once: true });
  }
  box.focus({ preventScroll: true });
}

/** If drawing takes the focus from its control, it goes back there, or to the nearest thing around it that is left. */
function keepingFocus(draw: () => void): void {
  const outwards: HTMLElement[] = [];
  const { body } = document;
  for (let at = document.activeElement; at instanceof HTMLElement && at !== body; at = at.parentElement) {
    outwards.push(at);
  }
  draw();
  for (const element of outwards) {
    if (document.activeElement !== body || !document.hasFocus()) return;
    if (element.isConnected) rest(element);
  }
}

/** The second half of a double click would press whichever button has moved under the pointer. */
function ignoreStrayClicks(): void {
  let pressed: Element | null = null;
  const guard = (event: MouseEvent) => {
    const button = event.target instanceof Element ? event.target.closest("button") : null;
    if (event.detail < 2) pressed = button;
    else if (button && pressed && button !== pressed) event.stopPropagation();
  };
  addEventListener("click", guard, { capture: true });
}

export function keepSteady(): void {
  options.debounceRendering = (draw) => queueMicrotask(() => keepingFocus(draw));
  ignoreStrayClicks();
}
