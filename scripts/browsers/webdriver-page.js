/** WebDriver sends a named key as a character of the private use area. */
const KEY_CODES = {
  Backspace: 0xe003,
  Tab: 0xe004,
  Enter: 0xe006,
  '\n': 0xe006,
  Shift: 0xe008,
  Control: 0xe009,
  Alt: 0xe00a,
  Escape: 0xe00c,
  Space: 0xe00d,
  ' ': 0xe00d,
  PageUp: 0xe00e,
  PageDown: 0xe00f,
  End: 0xe010,
  Home: 0xe011,
  ArrowLeft: 0xe012,
  ArrowUp: 0xe013,
  ArrowRight: 0xe014,
  ArrowDown: 0xe015,
  Insert: 0xe016,
  Delete: 0xe017,
  ...Object.fromEntries(Array.from({ length: 12 }, (_, index) => [`F${index + 1}`, 0xe031 + index])),
  Meta: 0xe03d,
};
const BUTTONS = ['left', 'middle', 'right'];

function keyValue(key) {
  if (Object.hasOwn(KEY_CODES, key)) return String.fromCodePoint(KEY_CODES[key]);
  if ([...key].length === 1) return key;
  throw new Error(`WebDriver has no key named "${key}".`);
}

const keyDown = (key) => ({ type: 'keyDown', value: keyValue(key) });
const keyUp = (key) => ({ type: 'keyUp', value: keyValue(key) });
const keystroke = (key) => [keyDown(key), keyUp(key)];
const moveTo = (x, y) => ({ type: 'pointerMove', duration: 0, x, y });
const LEFT_DOWN = { type: 'pointerDown', button: 0 };
const LEFT_UP = { type: 'pointerUp', button: 0 };

/**
 * Runs in the page. WebKit's driver can press any button but lets go of the left one only, and a button that stays
 * down spoils every later click. So the events of the other two are dispatched by script.
 */
function dispatchButton(clientX, clientY, button, isDown) {
  let target = document.elementFromPoint(clientX, clientY);
  for (;;) {
    const inner = target.shadowRoot?.elementFromPoint(clientX, clientY);
    if (!inner || inner === target) break;
    target = inner;
  }
  const buttons = isDown ? [1, 4, 2][button] : 0;
  const init = { clientX, clientY, button, buttons, pointerType: 'mouse', isPrimary: true };
  const downTypes = ['pointerdown', 'mousedown', ...(button === 2 ? ['contextmenu'] : [])];
  for (const type of isDown ? downTypes : ['pointerup', 'mouseup', 'auxclick']) {
    target.dispatchEvent(new PointerEvent(type, { ...init, bubbles: true, cancelable: true, composed: true }));
  }
}

/**
 * The part of Puppeteer's `Page` that the runner's commands use, over a WebDriver session. The runner's own
 * WebDriver support can neither hold a key down nor set the viewport.
 */
export function webDriverPage(send) {
  const keys = (...actions) => send('POST', '/actions', { actions: [{ type: 'key', id: 'keyboard', actions }] });
  const pointer = (...actions) => send('POST', '/actions', { actions: [{ type: 'pointer', id: 'mouse', actions }] });
  const evaluate = (script, ...args) => send('POST', '/execute/sync', { script, args });

  let position = [0, 0];
  const move = (x, y) => {
    position = [x, y];
    return pointer(moveTo(...position));
  };
  const setButton = ({ button = 'left' }, isDown) =>
    button === 'left'
      ? pointer(isDown ? LEFT_DOWN : LEFT_UP)
      : evaluate(`(${dispatchButton})(...arguments)`, ...position, BUTTONS.indexOf(button), isDown);

  return {
    goto: (url) => send('POST', '/url', { url }),
    url: () => send('GET', '/url'),
    keyboard: {
      down: (key) => keys(keyDown(key)),
      up: (key) => keys(keyUp(key)),
      press: (key) => keys(...keystroke(key)),
      type: (text) => keys(...[...text].flatMap(keystroke)),
    },
    mouse: {
      move,
      down: (options) => setButton(options, true),
      up: (options) => setButton(options, false),
      async click(x, y, options) {
        await move(x, y);
        await setButton(options, true);
        await setButton(options, false);
      },
      reset: () => send('DELETE', '/actions'),
    },
    async setViewport({ width, height }) {
      const [innerWidth, innerHeight] = await evaluate('return [innerWidth, innerHeight]');
      if (innerWidth === width && innerHeight === height) return;
      const frame = await send('GET', '/window/rect');
      await send('POST', '/window/rect', {
        width: frame.width + width - innerWidth,
        height: frame.height + height - innerHeight,
      });
      await evaluate('return new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))');
    },
  };
}
