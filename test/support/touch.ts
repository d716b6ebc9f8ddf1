// Real touch input for the whole-product tests, through Chromium's debugging protocol.

/** The options of a page that is opened as on a tablet. */
export const TOUCH_SCREEN = { hasTouch: true, isMobile: true };

/** A target is a locator, or `{ x, y }`. */
async function pointOf(target) {
  if (!target.boundingBox) return target;
  const { x, y, width, height } = await target.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

export async function fingerOn(page) {
  const session = await page.context().newCDPSession(page);
  const send = (type, ...touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints });
  let at;
  return {
    down: async (target) => {
      at = await pointOf(target);
      return send('touchStart', at);
    },
    /** Outlasts the rest that starts a drag. The page's timers fire in order, so this holds however slow it runs. */
    rest: () => page.evaluate(() => new Promise((done) => setTimeout(done, 260))),
    async moveTo(target) {
      const [from, to] = [at, await pointOf(target)];
      for (const share of [0.25, 0.5, 0.75, 1]) {
        at = { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
        await send('touchMove', at);
      }
    },
    up: () => send('touchEnd'),
  };
}
