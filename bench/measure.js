const TIME_LIMIT_MS = 120_000;

/** What a case can do with its page. */
export async function controlsOf(page) {
  const cdp = await page.context().newCDPSession(page);
  const collectGarbage = () => cdp.send('HeapProfiler.collectGarbage');

  async function mainThreadMs() {
    const { metrics } = await cdp.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'ThreadTime').value * 1000;
  }

  return {
    mouse: page.mouse,
    /** Calls a function of page.js. */
    call: (method, ...args) => page.evaluate(([name, rest]) => window.bench[name](...rest), [method, args]),

    async heapMegabytes() {
      await collectGarbage();
      const { usedSize, backingStorageSize = 0 } = await cdp.send('Runtime.getHeapUsage');
      return (usedSize + backingStorageSize) / 1e6;
    },

    /** The main thread's CPU time for one of many steps. */
    async cpuPerStep(steps, step) {
      await cdp.send('Performance.enable');
      await collectGarbage();
      const start = await mainThreadMs();
      for (let done = 0; done < steps; done++) await step();
      return ((await mainThreadMs()) - start) / steps;
    },
  };
}

/** Opens a fresh page with a grid's script, and gives the figures that `take` takes in it. */
export async function measure(browser, { js, css }, take) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, locale: 'en-US' });
  const html = `<!doctype html><html lang="en"><style>${css}</style><body style="margin: 0">
    <div id="host" style="position: relative; width: 1280px; height: 800px"></div><script type="module" src="/page.js"></script>`;
  await page.route('**/*', (route) => {
    const { hostname, pathname } = new URL(route.request().url());
    if (hostname !== '127.0.0.1') return route.abort();
    return route.fulfill(
      pathname === '/page.js' ? { contentType: 'text/javascript', body: js } : { contentType: 'text/html', body: html },
    );
  });
  let timer;
  try {
    await page.goto('http://127.0.0.1/');
    const tooSlow = new Promise((_, reject) => {
      timer = setTimeout(reject, TIME_LIMIT_MS, new Error(`no result in ${TIME_LIMIT_MS / 1000} s`));
    });
    return await Promise.race([take(await controlsOf(page)), tooSlow]);
  } finally {
    clearTimeout(timer);
    await page.close();
  }
}
