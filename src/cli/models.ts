import { printModels } from '../sql/from-database/print-models.js';
import { discover } from '../sql/from-database/sources-from-database.js';
import type { Flags, Output } from './command.js';
import { chosenTables, openExisting, refuseEmpty } from './database.js';

/** `crosshatch models DATABASE` */
export async function models(location: string, flags: Flags, output: Output): Promise<void> {
  const db = await openExisting(location, flags);
  try {
    const { plan } = await discover(db, chosenTables(flags));
    if (plan.tables.size === 0) refuseEmpty(plan.skipped);
    output.log(printModels(plan, db).trimEnd());
  } finally {
    await db.destroy();
  }
}
