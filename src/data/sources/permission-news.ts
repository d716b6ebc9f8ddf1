const listeners = new Set<() => void>();

/** Counts the events after which a user may be allowed more or less than before. */
export let permissionsRevision = 0;

/** Tells of a login, a logout or a refusal. */
export function doubtPermissions(): void {
  permissionsRevision++;
  for (const listener of [...listeners]) listener();
}

/** Returns the function that ends it. */
export function listenForDoubts(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}
