// What broadcast channels need from a database. Nothing is kept: a message reaches whoever listens now.

export interface Subscription {
  /** Resolves once no later message can be missed without notice. Never rejects. */
  ready: Promise<void>;
  stop: () => void;
}

/** Carries one deployment's messages to every node, the sender's too. */
export interface ChannelStore {
  /** A message arrives at most once, and after those whose promises had resolved before this call. */
  publish(message: Uint8Array): Promise<void>;
  /** The listener is given null where messages may have been lost. It must not change a message. */
  subscribe(listener: (message: Uint8Array | null) => void): Subscription;
}
