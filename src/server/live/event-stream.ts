import type { LiveEvent } from '../../data/rest/live/wire.js';

/** A subscriber who leaves more than this unread, beyond what the network holds, is dropped. */
const MAX_UNREAD_BYTES = 64 * 1024;

const encoder = new TextEncoder();

/** The body of one subscriber's response. */
export class EventStream {
  readonly body: ReadableStream<Uint8Array>;

  readonly #onEnd: () => void;
  #controller?: ReadableStreamDefaultController<Uint8Array>;

  constructor(onEnd: () => void) {
    this.#onEnd = onEnd;
    this.body = new ReadableStream<Uint8Array>(
      {
        start: (controller) => {
          this.#controller = controller;
        },
        cancel: () => this.#end(),
      },
      new ByteLengthQueuingStrategy({ highWaterMark: MAX_UNREAD_BYTES }),
    );
  }

  send(event: LiveEvent): void {
    this.#write(`data: ${JSON.stringify(event)}\n\n`);
  }

  /** A comment, which keeps proxies from closing the connection, and tells the page that it is still there. */
  keepAlive(): void {
    this.#write(':\n\n');
  }

  close(): void {
    this.#controller?.close();
    this.#end();
  }

  #write(text: string): void {
    const controller = this.#controller;
    if (!controller) return;
    if (controller.desiredSize! > 0) return controller.enqueue(encoder.encode(text));
    controller.error(new Error('The subscriber does not read its events.'));
    this.#end();
  }

  #end(): void {
    if (!this.#controller) return;
    this.#controller = undefined;
    this.#onEnd();
  }
}
