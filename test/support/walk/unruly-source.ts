/**
 * A source whose answers wait until the test lets them through, in any order, and that ignores aborts. A read is
 * made when it is asked for, so a late answer is also an old one. A write is made when it is let through.
 */
export class UnrulySource {
  #waiting = [];
  #onRequest = () => {};
  #random;

  constructor(inner, random, { counts = true } = {}) {
    this.#random = random;
    const late =
      (read, mayFail = true) =>
      async (query, { signal } = {}) => {
        const answer = await read(query);
        await this.#hold(signal, mayFail);
        return answer;
      };
    this.source = {
      model: inner.model,
      fetch: late(async (query) => (counts ? inner.fetch(query) : { items: (await inner.fetch(query)).items })),
      groups: late(inner.groups),
      totals: late(inner.totals),
      // A tree does without this answer if it fails, and then shows arrows on leaves.
      distinct: late(inner.distinct, false),
      update: (...write) => this.#hold().then(() => inner.update(...write)),
    };
  }

  /** Answers or fails one request, if any is waiting. */
  releaseOne() {
    const [request] = this.#waiting.splice(this.#random.below(this.#waiting.length), 1);
    if (this.#random.chance(0.12)) request?.fail(new Error('The server is down.'));
    else request?.answer();
  }

  /** Lets requests through until `promise` settles. Aborted ones may be left over, to arrive in a later step. */
  async serveUntil(promise) {
    let isDone = false;
    const done = promise.finally(() => {
      isDone = true;
    });
    while (!isDone) {
      const next = new Promise((wake) => {
        this.#onRequest = wake;
      });
      if (this.#waiting.some(({ signal }) => !signal?.aborted)) {
        this.releaseOne();
        await nextTask();
      } else await Promise.race([done, next]);
    }
    return done;
  }

  #hold(signal = undefined, mayFail = true) {
    return new Promise((answer, fail) => {
      this.#waiting.push({ answer, fail: mayFail ? fail : answer, signal });
      this.#onRequest();
    });
  }
}

export function nextTask() {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((done) => {
    port1.onmessage = done;
  }).then(() => port1.close());
}
