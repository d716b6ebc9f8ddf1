/** Waits without keeping the process alive. Only Node's timers have `unref`. */
export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => void setTimeout(resolve, milliseconds).unref?.());
}
