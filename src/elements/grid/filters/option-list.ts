import { fold, type Matches } from '../../../data/sources/matches.js';
import { PAUSE_MS } from '../../../data/sources/typing-pause.js';
import type { Option, Options } from './count-values.js';

export interface OptionSupplier {
  /** The options that have some text in their labels, or with no text, all of them. */
  load(text: string, signal: AbortSignal): Promise<Options>;
  labelOf(value: unknown): string;
}

/** The options of an open list that match its search. Only one too long to load whole is loaded again for a search. */
export class OptionList implements Matches {
  items: readonly Option[] = [];
  status: Matches['status'] = 'loading';
  /** Whether `items` are all that match. */
  complete = true;
  /** Every option, once it is known that there are no more. */
  all?: readonly Option[];
  text = '';

  readonly #supplier: OptionSupplier;
  readonly #onChange: () => void;
  #loading?: AbortController;
  #hasLoaded = false;

  constructor(supplier: OptionSupplier, onChange: () => void) {
    this.#supplier = supplier;
    this.#onChange = onChange;
    this.#load(0);
  }

  get total(): number {
    return this.items.length;
  }

  search(text: string): void {
    if (text === this.text) return;
    this.text = text;
    if (this.all) this.#show(this.all, true);
    else if (this.#hasLoaded) this.#load(PAUSE_MS);
  }

  loadMore(): void {
    if (this.status === 'failed') this.#load(0);
  }

  stop(): void {
    this.#loading?.abort();
  }

  #load(pause: number): void {
    this.stop();
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    const text = this.#hasLoaded ? this.text : '';
    const load = async (): Promise<void> => {
      const { options, complete } = await this.#supplier.load(text, signal);
      if (signal.aborted) return;
      this.#hasLoaded = true;
      if (complete && !text) this.all = options;
      if (this.all || text === this.text) this.#show(options, complete);
      else this.#load(0);
    };
    const timer = setTimeout(() => void load().catch(() => signal.aborted || this.#setStatus('failed')), pause);
    signal.onabort = () => clearTimeout(timer);
    this.items = [];
    this.#setStatus('loading');
  }

  #show(options: readonly Option[], complete: boolean): void {
    const wanted = this.all && fold(this.text);
    this.items = wanted ? options.filter(({ value }) => fold(this.#supplier.labelOf(value)).includes(wanted)) : options;
    this.complete = complete;
    this.#setStatus('ready');
  }

  #setStatus(status: Matches['status']): void {
    this.status = status;
    this.#onChange();
  }
}
