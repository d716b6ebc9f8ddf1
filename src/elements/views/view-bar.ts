import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { CrosshatchElement } from '../../core/element.js';
import { alertIcon, chevronDownIcon, closeIcon, icon } from '../../core/icons.js';
import { describeError } from '../../i18n/describe-error.js';
import type { MenuItem, XContextMenu } from '../context-menu/index.js';
import { messages } from './messages.js';
import { MAX_NAME_LENGTH, type SavedView, type ViewList } from './view-list.js';
import '../context-menu/index.js';

const BOOKMARK = 'M4 2.5h8v11l-4-3-4 3z';

export interface Notice {
  /** Worded when it is shown, so that it follows the locale. */
  text(): string;
  isError?: boolean;
}

/** What the bar shows and sets off. Each write says whether it was made, and if not, leaves a notice. */
export interface ViewActions {
  notice?: Notice;
  readonly list: ViewList;
  readonly current: SavedView | undefined;
  readonly isChanged: boolean;
  readonly isWriting: boolean;
  readonly readError?: Error;
  read(): Promise<void>;
  open(view: SavedView | undefined): void;
  save(): Promise<boolean>;
  saveAs(name: string): Promise<boolean>;
  rename(view: SavedView, name: string): Promise<boolean>;
  setDefault(view: SavedView, isDefault: boolean): Promise<boolean>;
  remove(view: SavedView): Promise<boolean>;
}

type Question = { kind: 'saveAs'; view?: undefined } | { kind: 'rename' | 'delete'; view: SavedView };

/** The button that names the open view, its menu, and the questions that take the button's place. */
export class ViewBar {
  readonly #element: CrosshatchElement;
  readonly #views: ViewActions;
  #question?: Question;
  #isMenuOpen = false;
  /** What the menu's items were made from. It draws them anew when it is given others. */
  #menu?: { basis: unknown; items: () => MenuItem[] };

  constructor(element: CrosshatchElement, views: ViewActions) {
    this.#element = element;
    this.#views = views;
  }

  reset(): void {
    this.#question = undefined;
  }

  render(): TemplateResult {
    const { list } = this.#views;
    const question = this.#question;
    if (!this.#menu || this.#menu.basis !== list.views) this.#menu = { basis: list.views, items: () => this.#items() };
    return html`${question ? keyed(question, this.#renderQuestion(question)) : this.#renderButtons()}
      ${this.#renderNotice()}
      <x-context-menu
        class="view-menu"
        .label=${this.#element.t(messages.views)}
        .items=${this.#menu.items}
        @x-open=${this.#menuToggled}
        @x-close=${this.#menuToggled}
      ></x-context-menu>`;
  }

  #renderButtons(): TemplateResult {
    const element = this.#element;
    const { current, isChanged, isWriting, list } = this.#views;
    const name = current?.name ?? element.t(messages.standard);
    const maySave = current ? list.may('update', current) : list.may('create');
    const save = (): void => {
      this.#find('.view-button')?.focus();
      if (current) void this.#views.save();
      else void this.#ask({ kind: 'saveAs' });
    };
    const saveButton = html`<button class="button quiet view-save" part="button" ?disabled=${isWriting} @click=${save}>
      ${element.t(messages.save)}
    </button>`;
    return html`<div class="view-buttons">
      <button
        class="button quiet view-button"
        part="button view-button"
        aria-haspopup="menu"
        aria-expanded=${this.#isMenuOpen ? 'true' : 'false'}
        aria-label=${element.t(messages.viewNamed, { name })}
        @click=${this.#openMenu}
      >
        ${icon(BOOKMARK)}<bdi>${name}</bdi>${chevronDownIcon()}
      </button>
      ${isChanged ? html`<span class="view-changed">${element.t(messages.changed)}</span>` : nothing}
      ${isChanged && maySave ? saveButton : nothing}
    </div>`;
  }

  #renderQuestion({ kind, view }: Question): TemplateResult {
    const element = this.#element;
    const isDelete = kind === 'delete';
    const label = isDelete ? element.t(messages.confirmDelete, { name: view.name }) : element.t(messages.name);
    const field = html`<input
      part="view-name"
      required
      pattern=".*\\S.*"
      autocomplete="off"
      dir="auto"
      maxlength=${MAX_NAME_LENGTH}
      aria-label=${label}
      placeholder=${label}
      value=${view?.name ?? ''}
      @input=${(event: Event) => event.stopPropagation()}
    />`;
    return html`<form class="view-question" aria-label=${label} @submit=${this.#answer} @keydown=${this.#keyInQuestion}>
      ${isDelete ? html`<span>${label}</span>` : field}
      <button class="button ${isDelete ? 'danger' : 'primary'}" part="button" aria-disabled=${this.#views.isWriting}>
        ${element.t(isDelete ? messages.delete : messages.save)}
      </button>
      <button type="button" class="button view-cancel" part="button" @click=${this.#cancel}>
        ${element.t(messages.cancel)}
      </button>
    </form>`;
  }

  #renderNotice(): unknown {
    const element = this.#element;
    const views = this.#views;
    const { notice, readError } = views;
    if (!notice && !readError) return nothing;
    const text = notice?.text() ?? element.t(messages.notLoaded, { reason: describeError(readError, element.locale) });
    const retry = html`<button class="button quiet" part="button" @click=${this.#retry}>
      ${element.t(messages.retry)}
    </button>`;
    const dismiss = html`<button
      class="button icon-only"
      part="button"
      aria-label=${element.t(messages.dismiss)}
      @click=${this.#dismiss}
    >
      ${closeIcon()}
    </button>`;
    return html`<div class="view-notice ${notice && !notice.isError ? '' : 'failure'}" part="view-notice">
      ${alertIcon()}<span role="alert">${text}</span>${notice ? dismiss : retry}
    </div>`;
  }

  #items(): MenuItem[] {
    const element = this.#element;
    const views = this.#views;
    const { list, current } = views;
    const choice = (view?: SavedView): MenuItem => ({
      label: view?.name ?? element.t(messages.standard),
      hint: view && view === list.default ? element.t(messages.default) : undefined,
      radio: true,
      checked: view === current,
      action: () => views.open(view && (list.find(view.key) ?? view)),
    });
    const command = (labelKey: string, action: () => unknown, more?: MenuItem): MenuItem => ({
      label: element.t(labelKey),
      disabled: views.isWriting,
      action: () => void action(),
      ...more,
    });
    const items = [choice(), ...(list.views ?? []).map(choice), { separator: true }];
    if (list.may('create')) items.push(command(messages.saveAs, () => this.#ask({ kind: 'saveAs' })));
    if (current && list.may('update', current)) {
      const checked = current === list.default;
      items.push(
        command(messages.rename, () => this.#ask({ kind: 'rename', view: current })),
        command(messages.makeDefault, () => views.setDefault(current, !checked), { checked }),
      );
    }
    if (current && list.may('delete', current))
      items.push(command(messages.remove, () => this.#ask({ kind: 'delete', view: current }), { danger: true }));
    return items;
  }

  /** Puts a question in the place of the buttons, or takes it away, and has the focus follow. */
  async #ask(question: Question | undefined, takesFocus = true): Promise<void> {
    this.#question = question;
    this.#element.requestUpdate();
    await this.#element.updateComplete;
    if (!takesFocus) return;
    const target = this.#find('.view-question input, .view-cancel, .view-button');
    target?.focus();
    if (target?.localName === 'input') (target as HTMLInputElement).select();
  }

  readonly #answer = async (event: SubmitEvent): Promise<void> => {
    event.preventDefault();
    const views = this.#views;
    const question = this.#question!;
    if (views.isWriting) return;
    const form = event.currentTarget as HTMLFormElement;
    const name = form.querySelector('input')?.value.trim() ?? '';
    const write = (): Promise<boolean> => {
      if (question.kind === 'saveAs') return views.saveAs(name);
      return question.kind === 'rename' ? views.rename(question.view, name) : views.remove(question.view);
    };
    const isDone = await write();
    if (isDone && question === this.#question) await this.#ask(undefined, form.matches(':focus-within'));
  };

  readonly #cancel = (): void => {
    this.#views.notice = undefined;
    void this.#ask(undefined);
  };

  readonly #keyInQuestion = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || event.isComposing) return;
    event.preventDefault();
    this.#cancel();
  };

  readonly #dismiss = (): void => {
    this.#views.notice = undefined;
    void this.#ask(this.#question);
  };

  readonly #retry = (): void => {
    void this.#views.read();
    void this.#ask(this.#question);
  };

  /** Others may have saved views since the list was read. */
  readonly #openMenu = (event: MouseEvent): void => {
    this.#find<XContextMenu>('.view-menu')!.open({ anchor: event.currentTarget as HTMLElement, event });
    void this.#views.read();
  };

  readonly #menuToggled = (event: Event): void => {
    this.#isMenuOpen = event.type === 'x-open';
    this.#element.requestUpdate();
  };

  #find<Found extends HTMLElement>(selector: string): Found | null {
    return this.#element.shadowRoot!.querySelector<Found>(selector);
  }
}
