import { fork } from 'node:child_process';
import { once } from 'node:events';

/** A server process that can be killed, and then starts again. While it is down, it has no `port`. */
export class Server {
  port;
  kills = 0;
  /** The failures that it has reported as its own. */
  errors = [];
  #arguments;
  #child;
  #starting;

  constructor(databaseUrl, keys) {
    this.#arguments = [databaseUrl, keys];
  }

  start() {
    this.#child = fork(new URL('server.ts', import.meta.url), this.#arguments, { execArgv: ['--import', 'tsx'] });
    this.#starting = new Promise<void>((resolve, reject) => {
      this.#child.on('message', ({ port, error }) => {
        if (error) return this.errors.push(error);
        this.port = port;
        return resolve();
      });
      this.#child.on('exit', (code, signal) => {
        const error = new Error(`A server ended by itself, with ${code ?? signal}.`);
        if (signal !== 'SIGKILL') this.errors.push(error.message);
        reject(error);
      });
    });
    return this.#starting;
  }

  async killAndRestart() {
    this.kills++;
    await this.stop();
    await this.start();
  }

  async stop() {
    this.port = undefined;
    if (this.#child?.kill('SIGKILL')) await once(this.#child, 'exit');
  }
}
