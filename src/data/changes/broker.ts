/** Carries news of writes between server processes. The messages name keys and fields, and hold no other values. */
export interface LiveBroker {
  /** Sends a text of under 8,000 bytes to every subscriber. It may also reach the sender's own process. */
  publish(message: string): Promise<void>;
  /**
   * Resolves, once it is listening, to the function that ends that. After a break in which messages may have been
   * lost, it listens again and then calls `onGap`.
   */
  subscribe(onMessage: (message: string) => void, onGap: () => void): Promise<() => void>;
}
