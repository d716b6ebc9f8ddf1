import type { Finding } from '../../model/custom-rules.js';
import type { FieldBinding } from './field-binding.js';
import { inFirstRows } from './form-paths.js';
import type { ListHost } from './list-table.js';
import { Lists } from './lists.js';
import { Sections, type SectionsHost } from './sections.js';

type LayoutHost = ListHost & Omit<SectionsHost, 'focusEmptyList'>;

/** Reaches a form's fields wherever they are: in a section that is hidden, or in a row that is not drawn. */
export class FormLayout {
  readonly lists: Lists;
  readonly sections: Sections;
  readonly #host: LayoutHost;

  constructor(host: LayoutHost) {
    this.#host = host;
    this.lists = new Lists(host);
    this.sections = new Sections({ ...host, focusEmptyList: (path) => this.lists.focusEmpty([path]) });
  }

  beginRender(): void {
    this.lists.begin();
    this.sections.begin();
  }

  /** Brings the fields up to date with the form's properties, and throws if they cannot be built. */
  flush(): void {
    this.#host.flush();
  }

  /** The field at `path`, or the first one inside it. */
  fieldAt(path: string): FieldBinding | undefined {
    this.flush();
    this.lists.keep(path);
    return this.#host.bindings.first(path);
  }

  /** A list's first row is always drawn, and answers for the others. */
  hasField(path: string): boolean {
    const isInLongList = this.lists.isInLongList(path);
    return !!this.#host.bindings.first(isInLongList ? inFirstRows(path) : path);
  }

  /** Makes sure that `problems()` misses nothing. */
  prepareCheck(): void {
    this.flush();
    this.lists.drawDoubtfulRows();
  }

  /** The objections of the elements themselves. */
  problems(): Finding[] {
    return this.#host.bindings.problems();
  }

  /** Reveals and focuses the first field that can be edited. */
  focusFirst(): void {
    const { bindings } = this.#host;
    const field = bindings.firstEditable('') ?? bindings.first('');
    const path = field?.element.getAttribute('name');
    if (path && this.sections.isHidden(path)) {
      this.sections.reveal([path]);
      this.flush();
    }
    field?.focus();
  }

  /** Reveals the errors at some paths, and focuses the first field that has one. Returns whether there is any. */
  focusError(paths: string[]): boolean {
    this.sections.reveal(paths);
    this.flush();
    const shown = paths.filter((path) => !this.sections.isHidden(path));
    const field = this.#host.bindings.first(...shown);
    field?.focus();
    return !!field || this.lists.focusEmpty(shown);
  }
}
