import { CrosshatchError } from '../../data/index.js';
import { fieldLabel, findMessage, type MessageController } from '../i18n/index.js';
import { messages } from './messages.js';
import type { AdminScreens, Table } from './options.js';
import { holdsPairs } from './relations.js';

function refuse(problem: string): never {
  throw new CrosshatchError('invalid', `<x-admin> ${problem}.`);
}

/** By the names of their models. */
export function tablesIn(sources: unknown): Record<string, Table> {
  if (typeof sources !== 'object' || sources instanceof Promise) {
    refuse(`needs a list of sources, not ${sources instanceof Promise ? 'a promise' : `a ${typeof sources}`}`);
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

/** A model's name is made readable as a field's is. */
function readable(name: string): string {
  const isShouted = name === name.toUpperCase();
  const words = (isShouted ? name.toLowerCase() : name).replaceAll('.', '_');
  return fieldLabel(undefined, words) || name;
}

/** The screens of an application, and what they are called. */
export class Directory {
  readonly tables: Readonly<Record<string, Table>>;
  readonly screens: AdminScreens;
  /** Those that the navigation lists, in order: the ones that the application names come first. */
  readonly listed: string[];
  readonly language: MessageController;

  constructor(tables: Record<string, Table>, screens: AdminScreens, language: MessageController) {
    this.language = language;
    this.tables = tables;
    this.screens = Object.assign(Object.create(null) as AdminScreens, screens);
    const names = new Set([...Object.keys(screens), ...Object.keys(tables)]);
    const isLast = (name: string): number => Number(this.groupOf(name) === messages.pairs);
    this.listed = [...names].filter((name) => this.has(name) && !this.screens[name]?.hidden);
    this.listed.sort((a, b) => isLast(a) - isLast(b));
  }

  has(name: string): boolean {
    return !!(this.tables[name] ?? this.screens[name]?.renderer);
  }

  labelOf(name: string): string {
    const { label, labelKey } = this.screens[name] ?? {};
    if (labelKey) return this.language.t(labelKey);
    return label ?? findMessage(name, {}, this.language.locale) ?? readable(name);
  }

  /** Tables of pairs are seldom opened by themselves, so they are listed apart. */
  groupOf(name: string): string | undefined {
    const table = this.tables[name];
    return (
      this.screens[name]?.group ?? (table && !this.screens[name] && holdsPairs(table) ? messages.pairs : undefined)
    );
  }
}
