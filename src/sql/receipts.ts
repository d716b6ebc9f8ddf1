// The table in which request keys outlive a process. A row says which format it is in.
import { createHash } from 'node:crypto';
import { sql } from 'kysely';
import { CrosshatchError } from '../base/errors.js';
import { Ledger, type Claim, type Receipt, type ReceiptTable } from '../data/sources/ledger.js';
import type { Database } from './database.js';
import { RECEIPT_SQL, type ReceiptSql } from './dialects/receipt-tables.js';
import { isMissingTable, translateError } from './errors.js';
import { run } from './select.js';
import { outsideSession } from './session-store.js';
import type { Sql, Table } from './table.js';
import { atomically } from './transaction.js';

const FORMAT = 1;
const MARKS = ['request', 'caller', 'scope'] as const;
/** More keys are swept out than can have come in meanwhile. */
const SWEEP_EVERY = 100;

const digest = (...parts: unknown[]): string => createHash('sha256').update(JSON.stringify(parts)).digest('base64url');

/** A request may hold a password. The key, which is not stored, keeps its digest from being guessed at. */
const sealed = (claim: Claim, mark: (typeof MARKS)[number]): string => digest(claim.id, claim[mark]);

export class Receipts implements ReceiptTable {
  readonly #db: Database;
  readonly #table: Table;
  readonly #name: Sql;
  readonly #sql: ReceiptSql;
  #finds = 0;

  constructor(db: Database, table: Table) {
    this.#db = db;
    this.#table = table;
    this.#name = sql.table(table.options.requestKeyTable!);
    this.#sql = RECEIPT_SQL[table.dialect.name];
  }

  async find(claim: Claim): Promise<Receipt | undefined> {
    const row = await outsideSession(() => this.#select(claim)).catch((error: unknown) => {
      throw translateError(this.#table, error, false);
    });
    if (!row) return;
    if (Number(row.format) !== FORMAT) {
      throw new CrosshatchError('unavailable', 'This request was made before, through a later release of the server.');
    }
    const receipt = JSON.parse(row.receipt) as Receipt;
    for (const mark of MARKS) if (receipt[mark] === sealed(claim, mark)) receipt[mark] = claim[mark];
    return receipt;
  }

  /** Waits for any other transaction that is adding the same key, and fails if that one commits. */
  async add(transaction: Database, receipt: Receipt & Claim): Promise<void> {
    const marks = Object.fromEntries(MARKS.map((mark) => [mark, sealed(receipt, mark)]));
    const text = JSON.stringify({ ...marks, result: receipt.result });
    const isAdded = await this.#sql.add(transaction, this.#name, [this.#idOf(receipt), FORMAT, text]);
    if (!isAdded) throw new CrosshatchError('unavailable', 'This request has been made already.');
  }

  #idOf({ id }: Claim): string {
    const { table, baseFilter } = this.#table.options;
    return digest(table, this.#table.model.name, baseFilter, id);
  }

  async #select(claim: Claim): Promise<{ format: number; receipt: string } | undefined> {
    const select = sql`select format, receipt from ${this.#name} where id = ${this.#idOf(claim)} and expires > ${this.#sql.now}`;
    const look = async (db: Database): Promise<{ format: number; receipt: string }[]> => {
      await this.#sweep(db);
      return run(db, select);
    };
    try {
      // A failure must not end the caller's transaction.
      return (await (this.#db.isTransaction ? atomically(this.#db, look) : look(this.#db)))[0];
    } catch (error) {
      if (!isMissingTable(error)) throw error;
      await this.#sql.create(this.#db, this.#table.options.requestKeyTable!);
    }
  }

  async #sweep(db: Database): Promise<void> {
    this.#finds += 1;
    if (this.#finds % SWEEP_EVERY === 1) await this.#sql.sweep(db, this.#name);
  }
}

interface Books {
  ledger: Ledger;
  receipts?: Receipts;
}

const books = new WeakMap<Table, WeakMap<Database, Books>>();

/** A transaction has a ledger of its own, since what it wrote may yet be undone. */
export function booksOf(db: Database, table: Table): Books {
  if (!books.has(table)) books.set(table, new WeakMap());
  const byDatabase = books.get(table)!;
  if (!byDatabase.has(db)) {
    const receipts = table.options.requestKeyTable ? new Receipts(db, table) : undefined;
    byDatabase.set(db, { ledger: new Ledger(receipts), receipts });
  }
  return byDatabase.get(db)!;
}
