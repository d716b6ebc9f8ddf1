/** A source is asked once the typing has paused this long. */
export const PAUSE_MS = 250;
