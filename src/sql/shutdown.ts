import { globalState } from '../base/global-state.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
const GRACE_MS = 5000;

// With a listener for each copy of this module, each would take the others for the application's.
const { open, listener } = globalState('shutdown', () => ({
  open: new Set<() => Promise<void>>(),
  listener: onSignal,
}));

function stopListening(): void {
  for (const signal of SIGNALS) process.off(signal, listener);
}

function onSignal(signal: NodeJS.Signals): void {
  // An application that listens too has requests to finish first, and closes the database itself.
  if (process.listenerCount(signal) > 1) return;
  stopListening();
  const exit = (): void => {
    process.kill(process.pid, signal);
  };
  setTimeout(exit, GRACE_MS);
  void Promise.allSettled([...open].map((close) => close())).then(exit);
}

/** Runs `end` before a signal stops the process. The function returned runs it sooner; it runs only once. */
export function closeOnShutdown(end: () => Promise<void>): () => Promise<void> {
  let closed: Promise<void> | undefined;
  const close = (): Promise<void> => {
    open.delete(close);
    if (!open.size) stopListening();
    closed ??= end();
    return closed;
  };
  // First in line, so that listeners added with `once` are still there to be counted.
  if (!open.size) for (const signal of SIGNALS) process.prependListener(signal, listener);
  open.add(close);
  return close;
}
