// Real mouse and key input for tests that run in the browser.
import { sendKeys, sendMouse } from '@web/test-runner-commands';
import { poll } from './waiting.js';

export const nextFrame = () => new Promise(requestAnimationFrame);

/** Waits, a frame at a time, until `check` gives something truthy. `what` names it, should it never come. */
export const until = (check, what = undefined) => poll(check, { pause: nextFrame, deadline: 15_000, what });

/** A point in an element, as fractions of its width and height. */
export function pointIn(element, x = 0.5, y = 0.5) {
  const { left, top, width, height } = element.getBoundingClientRect();
  return [Math.round(left + width * x), Math.round(top + height * y)];
}

const pointOf = (target) => (Array.isArray(target) ? target : pointIn(target));

/** Runs `action` while the named keys are down. */
export async function holding(keys, action) {
  for (const key of keys) await sendKeys({ down: key });
  try {
    await action();
  } finally {
    for (const key of keys.toReversed()) await sendKeys({ up: key });
  }
}

/** Presses keys in turn: `press('Tab', 'Shift+ArrowDown')`. */
export async function press(...chords) {
  for (const chord of chords) {
    // Firefox's driver knows the space bar only by its character.
    const keys = chord.replace(/\bSpace$/, ' ').split(/\+(?=.)/);
    await holding(keys.slice(0, -1), () => sendKeys({ press: keys.at(-1) }));
  }
}

export const type = (text) => sendKeys({ type: text });

/** The targets of the functions below are elements or `[x, y]` points. */
export const hover = (target) => sendMouse({ type: 'move', position: pointOf(target) });

export const click = (target, { button = 'left', keys = [] } = {}) =>
  holding(keys, () => sendMouse({ type: 'click', position: pointOf(target), button }));

/** Drags in a few steps. `midway` runs at the destination, before the button is released. */
export async function drag(from, to, midway) {
  const [fromX, fromY] = pointOf(from);
  const [toX, toY] = pointOf(to);
  await hover([fromX, fromY]);
  await sendMouse({ type: 'down' });
  try {
    for (const share of [0.25, 0.5, 0.75, 1]) {
      await hover([Math.round(fromX + (toX - fromX) * share), Math.round(fromY + (toY - fromY) * share)]);
    }
    await midway?.();
  } finally {
    await sendMouse({ type: 'up' });
  }
}

/** The focused element, inside shadow roots too. */
export function focused() {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element;
}

/** Gives a list that gains the `detail` of each such event from now on. */
export function recordEvents(target, eventType) {
  const details = [];
  target.addEventListener(eventType, (event) => details.push(event.detail));
  return details;
}
