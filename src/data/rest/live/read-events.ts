import { answerWithin } from '../../sources/answer-limit.js';
import { HEARTBEAT_MS, type LiveEvent } from './wire.js';

/** A connection that is cut without a word is known only by its silence. */
const LONGEST_SILENCE_MS = 3 * HEARTBEAT_MS;

/** Calls `onEvent` with the data of each server-sent event, until the stream ends, fails or falls silent. */
export async function readEvents(
  response: Response,
  signal: AbortSignal,
  onEvent: (event: LiveEvent) => void,
  onHeartbeat: () => void,
): Promise<void> {
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  try {
    for (;;) {
      const { done, value } = await answerWithin(LONGEST_SILENCE_MS, () => reader.read(), { signal });
      if (done) return;
      const lines = (unfinished + value).split('\n');
      unfinished = lines.pop()!;
      for (const line of lines) {
        if (line.startsWith('data:')) onEvent(JSON.parse(line.slice('data:'.length)) as LiveEvent);
        else if (line.startsWith(':')) onHeartbeat();
      }
    }
  } finally {
    void reader.cancel().catch(() => {});
  }
}
