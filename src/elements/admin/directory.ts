import { CrosshatchError, describeValue } from '../../base/errors.js';
import { readableName } from '../../base/names.js';
import { findMessage, t } from '../../i18n/translate.js';
import type { Field } from '../../model/model.js';
import type { AdminScreens, Table } from './options.js';

/** The records of `table` that point to another's through `field`. */
export interface Relation {
  name: string;
  table: Table;
  field: Field;
}

export const referencesOf = ({ model }: Table): Field[] =>
  Object.values(model.fields).filter(({ type }) => type === 'reference');

function refuse(problem: string): never {
  throw new CrosshatchError('invalid', `<x-admin> ${problem}.`);
}

/** By the names of their models. */
export function tablesIn(sources: unknown): Record<string, Table> {
  if (typeof sources !== 'object' || sources instanceof Promise) {
    refuse(`needs a list of sources, not ${sources instanceof Promise ? 'a promise' : describeValue(sources)}`);
  }
  // No prototype, so that any name finds a table or nothing.
  const tables = Object.create(null) as Record<string, Table>;
  for (const source of Object.values(sources!) as Table[]) {
    const name = source?.model?.name ?? refuse('needs every source to have a model');
    if (tables[name]) refuse(`has two sources for the model "${name}"`);
    tables[name] = source;
  }
  return tables;
}

/** The screens of an application, what they are called, and how their records point to each other. */
export class Directory {
  readonly tables: Readonly<Record<string, Table>>;
  readonly screens: AdminScreens;
  /** Those that the navigation lists, in order: the ones that the application names come first. */
  readonly listed: string[];

  constructor(tables: Record<string, Table>, screens: AdminScreens) {
    this.tables = tables;
    this.screens = Object.assign(Object.create(null) as AdminScreens, screens);
    const names = new Set([...Object.keys(screens), ...Object.keys(tables)]);
    this.listed = [...names].filter((name) => this.has(name) && !this.screens[name]?.hidden);
  }

  has(name: string): boolean {
    return !!(this.tables[name] ?? this.screens[name]?.renderer);
  }

  labelOf(name: string, locale: string): string {
    const { label, labelKey } = this.screens[name] ?? {};
    if (labelKey) return t(labelKey, {}, locale);
    const isShouted = name === name.toUpperCase();
    return label ?? findMessage(name, {}, locale) ?? (readableName(isShouted ? name.toLowerCase() : name) || name);
  }

  /** What points to the records of a table. */
  childrenOf(parent: Table): Relation[] {
    const relations = Object.values(this.tables).flatMap((table) =>
      referencesOf(table)
        .filter(({ target }) => target!.name === parent.model.name)
        .map((field) => ({ name: `${table.model.name}.${field.name}`, table, field })),
    );
    // Lines that cannot exist without the record matter most.
    const rankOf = ({ field, table }: Relation): number =>
      table.model.keyFields.includes(field.name) || field.required ? 0 : 1;
    return relations.sort((a, b) => rankOf(a) - rankOf(b));
  }
}
