import { announce } from '../../../../core/announce.js';
import { describeError } from '../../../../i18n/describe-error.js';
import type { RowEdit } from '../../shared/edits/row-edit.js';
import type { Area, RangeContext } from './area.js';
import { clearing, fillingDown, pasting } from './changes.js';
import { textIn } from './clipboard-text.js';
import { copy } from './copy.js';
import { messages } from './messages.js';

export type Command = 'copy' | 'cut' | 'paste' | 'fill' | 'clear' | 'undo' | 'redo';

/** What can be done with a range, by key or by button. */
export class Commands {
  /** Why the last command failed, or what it left out. */
  notice?: string;
  readonly #grid: RangeContext;
  #running = 0;

  constructor(grid: RangeContext) {
    this.#grid = grid;
  }

  get busy(): boolean {
    return this.#running > 0;
  }

  /** `transfer` is the data of a clipboard event. Without it, the browser is asked for access. */
  run(command: Command, area: Area | undefined, transfer?: DataTransfer | null): Promise<void> {
    return this.attempt(() => this.#carryOut(command, area, transfer));
  }

  /** Does some work, and makes its failure the notice. */
  async attempt(work: () => Promise<unknown> | undefined): Promise<void> {
    this.notice = undefined;
    this.#running++;
    try {
      await work();
    } catch (error) {
      this.notice = describeError(error, this.#grid.locale);
    } finally {
      this.#running--;
      this.#grid.requestUpdate();
    }
  }

  async #carryOut(command: Command, area: Area | undefined, transfer?: DataTransfer | null): Promise<void> {
    const grid = this.#grid;
    const editing = grid.use('editing');
    if (command === 'undo' || command === 'redo') return void (await editing?.travel(command, true));
    if (!area) return;
    if (command === 'copy' || command === 'cut') await copy(grid, area, transfer);
    if (command === 'copy') return announce(grid.element, grid.t(messages.copied));
    const text = command === 'paste' ? (transfer ? textIn(transfer) : await this.#readClipboard()) : '';
    await editing?.apply(command === 'cut' ? 'clear' : command, () => this.#editsFor(command, area, text));
  }

  async #editsFor(command: Command, area: Area, text: string): Promise<RowEdit[]> {
    const grid = this.#grid;
    if (command !== 'paste') return (command === 'fill' ? fillingDown : clearing)(grid, area);
    // A picture on the clipboard has no text, and must not clear the cells.
    if (!text) return [];
    const [edits, count] = await pasting(grid, area, text);
    if (count > 0) this.notice = grid.t(messages.overflow, { count });
    return edits;
  }

  async #readClipboard(): Promise<string> {
    try {
      return await navigator.clipboard.readText();
    } catch (cause) {
      throw new Error(this.#grid.t(messages.noAccess), { cause });
    }
  }
}
