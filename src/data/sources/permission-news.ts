const listeners = new Set<() => void>();

/** Counts the events after which a user may be allowed more or less than before. */
export let permissionsRevision = 0;

let isTellingDue = false;

/** Tells of a login, a logout or a refusal. The many refusals of one batch are told as one. */
export function doubtPermissions(): void {
  permissionsRevision++;
  if (isTellingDue) return;
  isTellingDue = true;
  queueMicrotask(() => {
    isTellingDue = false;
    for (const listener of [...listeners]) listener();
  });
}

/** Returns the function that ends it. */
export function listenForDoubts(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}
