import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { webDriverPage } from './webdriver-page.js';

const VIEWPORT = { width: 800, height: 600 };
const SCREEN = { width: 3200, height: 2400 };

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function request(method, url, body) {
  const response = await fetch(url, { method, body: body && JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebKit refused ${method} ${url}: ${value.error}. ${value.message}`);
  return value;
}

/** Runs tests in WebKitGTK, on a display of its own, since it has no headless mode. */
export class WebKitLauncher {
  name = 'WebKit';
  // The runner's input commands choose their calls by this.
  type = 'puppeteer';

  #driverPath;
  #processes = [];
  #sessionUrl;
  #page;
  #activeId;

  constructor(driverPath) {
    this.#driverPath = driverPath;
  }

  async initialize() {
    const driverUrl = await this.#startDriver(await this.#startDisplay());
    const capabilities = { alwaysMatch: { browserName: 'MiniBrowser' } };
    const { sessionId } = await request('POST', `${driverUrl}/session`, { capabilities });
    this.#sessionUrl = `${driverUrl}/session/${sessionId}`;
    this.#page = webDriverPage((method, path, body) => request(method, this.#sessionUrl + path, body));
    // With no window manager, the focus goes to the window under the display's pointer, which rests at the centre.
    await request('POST', `${this.#sessionUrl}/window/rect`, { x: SCREEN.width / 2 - 2, y: SCREEN.height / 2 - 2 });
  }

  async startSession(id, url) {
    this.#activeId = id;
    await this.#page.setViewport(VIEWPORT);
    await this.#page.goto(url);
  }

  async stopSession() {
    await this.#page.mouse.reset();
    await this.#page.goto('about:blank');
    this.#activeId = undefined;
    return {};
  }

  async stop() {
    try {
      if (this.#sessionUrl) await request('DELETE', this.#sessionUrl);
    } finally {
      for (const child of this.#processes.splice(0)) child.kill();
    }
  }

  isActive(id) {
    return id === this.#activeId;
  }

  getPage() {
    return this.#page;
  }

  getBrowserUrl() {
    return this.#page.url();
  }

  #spawn(command, args, options) {
    const child = spawn(command, args, options);
    this.#processes.unshift(child);
    process.once('exit', () => child.kill());
    return child;
  }

  async #startDisplay() {
    const args = ['-displayfd', '1', '-screen', '0', `${SCREEN.width}x${SCREEN.height}x24`, '-nolisten', 'tcp'];
    const { stdout } = this.#spawn('Xvfb', args, { stdio: ['ignore', 'pipe', 'ignore'] });
    for await (const number of stdout.iterator({ destroyOnReturn: false })) return `:${String(number).trim()}`;
    throw new Error('Xvfb stopped before it had a display.');
  }

  async #startDriver(display) {
    const port = await freePort();
    const env = { ...process.env, DISPLAY: display, GDK_BACKEND: 'x11', WEBKIT_DISABLE_COMPOSITING_MODE: '1' };
    const driver = this.#spawn(this.#driverPath, [`--port=${port}`, '--host=127.0.0.1'], { env, stdio: 'ignore' });
    const url = `http://127.0.0.1:${port}`;
    while (driver.exitCode === null) {
      if (await request('GET', `${url}/status`).catch(() => false)) return url;
      await delay(50);
    }
    throw new Error(`WebKitWebDriver stopped with status ${driver.exitCode}.`);
  }
}
