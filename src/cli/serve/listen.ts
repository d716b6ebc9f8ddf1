import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Flags } from '../command.js';

export const HOST = '127.0.0.1';
const USUAL_PORT = 4280;

export function portIn({ port }: Flags): number | undefined {
  if (port === undefined) return undefined;
  if (/^\d+$/.test(String(port)) && Number(port) < 65536) return Number(port);
  throw new Error('--port takes a number from 0 to 65535.');
}

/** Resolves to the port. Where none was asked for and the usual one is taken, any will do. */
export async function listen(server: Server, port: number | undefined): Promise<number> {
  try {
    await once(server.listen(port ?? USUAL_PORT, HOST), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (cause) {
    if (port === undefined) return listen(server, 0);
    const { code } = cause as NodeJS.ErrnoException;
    const problem = code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${code})`;
    throw new Error(`Port ${port} ${problem}. Choose another with --port, or leave that out.`, { cause });
  }
}

/** Resolves at Ctrl+C. A second one ends the process at once. */
export function whenInterrupted(): Promise<void> {
  const signals = ['SIGINT', 'SIGTERM'];
  return new Promise((resolve) => {
    function stop(): void {
      for (const signal of signals) process.off(signal, stop);
      resolve();
    }
    for (const signal of signals) process.on(signal, stop);
  });
}
