export type { Database } from './database.js';
export type { SourcesFromDatabaseOptions, TableOverrides } from './from-database/options.js';
export { skippedTables, sourcesFromDatabase, type DatabaseSources } from './from-database/sources-from-database.js';
export type { ChildTable, ColumnOptions } from './mapping/options.js';
export { migrate, type Migration, type Migrations } from './migrate.js';
export { openDatabase, type DatabaseOptions } from './open-database.js';
export { sqlSource, type SqlRepository, type SqlSource } from './sql-source.js';
export type { LinkTable, SqlSourceOptions } from './table.js';
