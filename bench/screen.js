// Runs in the page. Knows nothing of any grid's insides: it reads what is on screen at a point.
const HEIGHT = 800;
let idColumnX = 40;

/** Looks for ids further in, past the checkboxes or the arrows of a tree. */
export const lookFurtherIn = () => {
  idColumnX = 90;
};

export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const frame = () => new Promise(requestAnimationFrame);

function idAt(y) {
  let element = document.elementFromPoint(idColumnX, y);
  for (;;) {
    const inner = element?.shadowRoot?.elementFromPoint(idColumnX, y);
    if (!inner || inner === element) break;
    element = inner;
  }
  return /^\s*(R\d{7})\s*$/.exec(element?.textContent ?? '')?.[1];
}

function firstId(from, to) {
  for (let y = from; y < to; y += 12) {
    const id = idAt(y);
    if (id) return id;
  }
}

export const topId = () => firstId(20, 180);
export const bottomId = () => firstId(HEIGHT - 64, HEIGHT - 20);

export function isVisible(id) {
  for (let y = 20; y < HEIGHT; y += 24) if (idAt(y) === id) return true;
  return false;
}

/** The elements under a node, through shadow roots. */
export function elementsIn(node) {
  return [...node.querySelectorAll('*')].flatMap((element) =>
    element.shadowRoot ? [element, ...elementsIn(element.shadowRoot)] : element,
  );
}

/** Whether a text is drawn, leaving aside the commas in numbers. */
export const showsText = (root, text) =>
  elementsIn(root).some((element) => element.textContent.replaceAll(',', '').includes(text));

export async function until(isDone) {
  const deadline = performance.now() + 30_000;
  do {
    await frame();
    if (performance.now() > deadline && !isDone()) throw new Error('the expected row never appeared');
  } while (!isDone());
}

/** Time from the action to the frame that shows its result, and the longest freeze until 500 ms after. */
export async function timed(action) {
  await pause(300);
  let last = performance.now();
  let freeze = 0;
  const beat = setInterval(() => {
    const now = performance.now();
    freeze = Math.max(freeze, now - last);
    last = now;
  }, 4);
  const start = performance.now();
  await action();
  await pause(0);
  const ms = performance.now() - start;
  await pause(500);
  clearInterval(beat);
  return { ms, freeze };
}
