import type pg from 'pg';
import { CrosshatchError } from '../../base/errors.js';
import type { LiveBroker } from '../../data/changes/broker.js';
import { CONNECT_TIMEOUT_MS, connectionError } from '../dialects/connection.js';
import { loadPg } from '../dialects/drivers.js';

const CHANNEL = 'crosshatch';
/** A connection that only listens would never find out that the network has dropped it. */
const PING_MS = 10_000;
const RETRY_MS = 500;

/** Listens on a connection of its own, and makes a new one whenever that is lost. */
class Listening {
  readonly #url: string;
  readonly #onMessage: (message: string) => void;
  readonly #onGap: () => void;
  #client?: pg.Client;
  #timer?: NodeJS.Timeout;
  #isStopped = false;

  constructor(url: string, onMessage: (message: string) => void, onGap: () => void) {
    this.#url = url;
    this.#onMessage = onMessage;
    this.#onGap = onGap;
  }

  async connect(): Promise<void> {
    const { Client } = await loadPg();
    const client = new Client({
      connectionString: this.#url,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      query_timeout: CONNECT_TIMEOUT_MS,
      fallback_application_name: 'crosshatch live',
    });
    const lose = (): void => this.#lose(client);
    client.on('error', lose).on('end', lose);
    client.on('notification', ({ payload = '' }) => this.#onMessage(payload));
    try {
      await client.connect();
      await client.query(`listen ${CHANNEL}`);
    } catch (cause) {
      client.end().catch(() => {});
      throw connectionError('PostgreSQL', cause);
    }
    this.#client = client;
    this.#timer = setInterval(() => void client.query('select 1').catch(lose), PING_MS).unref();
    if (this.#isStopped) this.#close();
  }

  stop(): void {
    this.#isStopped = true;
    this.#close();
  }

  #close(): void {
    clearTimeout(this.#timer);
    this.#client?.end().catch(() => {});
    this.#client = undefined;
  }

  #lose(client: pg.Client): void {
    if (client !== this.#client) return;
    this.#close();
    this.#retry();
  }

  #retry(): void {
    if (this.#isStopped) return;
    this.#timer = setTimeout(() => void this.connect().then(this.#onGap, () => this.#retry()), RETRY_MS).unref();
  }
}

/** A broker that publishes through a pool. `close` ends all listening. */
export function brokerOver(url: string, pool: () => pg.Pool | Promise<pg.Pool>): LiveBroker & { close: () => void } {
  const listenings = new Set<Listening>();
  return {
    async publish(message) {
      const open = await pool();
      if (!open.ending) await open.query('select pg_notify($1, $2)', [CHANNEL, message]);
    },
    async subscribe(onMessage, onGap) {
      const listening = new Listening(url, onMessage, onGap);
      await listening.connect();
      listenings.add(listening);
      return () => {
        listenings.delete(listening);
        listening.stop();
      };
    },
    close: () => listenings.forEach((listening) => listening.stop()),
  };
}

/**
 * A broker over PostgreSQL's `LISTEN` and `NOTIFY`, for `restHandler({ live: { broker } })`. It is for a Kysely
 * instance of your own, or a database behind a pooler: the URL must lead to PostgreSQL itself.
 */
export function postgresBroker(url: string): LiveBroker {
  if (!/^postgres(ql)?:\/\//i.test(url))
    throw new CrosshatchError('invalid', 'postgresBroker takes a postgres:// URL.');
  let pool: Promise<pg.Pool> | undefined;
  const options = { connectionString: url, max: 1, allowExitOnIdle: true, connectionTimeoutMillis: CONNECT_TIMEOUT_MS };
  return brokerOver(url, () => {
    pool ??= loadPg().then(({ Pool }) => new Pool(options).on('error', () => {}));
    return pool;
  });
}
