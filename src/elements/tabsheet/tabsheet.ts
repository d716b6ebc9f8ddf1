import { html, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { isSame } from '../../base/values.js';
import { CrosshatchElement } from '../../core/element.js';
import { emit } from '../../core/events.js';
import { askPermission } from '../../core/permission.js';
import { buttonStyles } from '../../core/styles.js';
import { waitsForParser } from './parsing.js';
import { applyState, stateOf } from './state.js';
import { tabsheetStyles } from './styles.js';
import { TabBar } from './tab-bar.js';
import { checkIndex, TabSet, type TabContent, type TabReference } from './tab-set.js';
import type { XTab } from './tab.js';
import type {
  AddTabOptions,
  TabChangeDetail,
  TabCloseDetail,
  TabMoveDetail,
  TabsheetState,
  TabsheetStateDetail,
} from './types.js';

/**
 * Shows one of its `<x-tab>` children at a time, with a bar to choose, close and reorder them.
 *
 * @remarks
 * The arrow keys move between tabs, Delete closes one, and Ctrl+Shift with an arrow moves it. Setting `selected` cannot
 * be vetoed. When the selected tab is removed, hidden or disabled, the next usable one takes over.
 *
 * @tag x-tabsheet
 * @fires {CustomEvent<BeforeTabChangeDetail>} x-before-tab-change - The user or `selectTab` asks for another tab. It can be cancelled or held.
 * @fires {CustomEvent<TabChangeDetail>} x-tab-change - Another tab is selected, or the first one.
 * @fires {CustomEvent<BeforeTabCloseDetail>} x-before-tab-close - A tab is about to close. It can be cancelled or held.
 * @fires {CustomEvent<TabCloseDetail>} x-tab-close - A tab has closed.
 * @fires {CustomEvent<TabMoveDetail>} x-tab-move - A tab has a new place in the bar.
 * @fires {CustomEvent<TabsheetStateDetail>} x-state-change - The selection, the order or the closed tabs changed.
 * @slot - The `<x-tab>` elements.
 * @slot actions - Controls at the end of the bar.
 * @slot empty - Shown when no tab is usable.
 * @csspart bar - The tabs with their buttons and the actions.
 * @csspart tabs - The list of tabs, which scrolls.
 * @csspart tab - Each tab in the bar.
 * @csspart selected-tab - The selected tab in the bar.
 * @csspart icon - A tab's icon.
 * @csspart label - A tab's text.
 * @csspart close-button - A tab's cross.
 * @csspart scroll-button - The two buttons that scroll the tabs.
 * @csspart list-button - The button that opens the list of all tabs.
 * @csspart panels - The box around the selected tab's content.
 * @cssprop --x-tab-max-width - The width at which a tab's label is cut short.
 */
export class XTabsheet extends CrosshatchElement {
  static override styles = [CrosshatchElement.styles, buttonStyles, tabsheetStyles];

  /** Names the list of tabs for screen readers. */
  @property() label = '';
  /** The key of a message to use as the label. */
  @property({ attribute: 'label-key' }) labelKey = '';
  /** Puts the bar beside the content. */
  @property({ type: Boolean, reflect: true }) vertical = false;
  /** Leaves the bar out, so that only code changes tabs, as in a wizard. */
  @property({ type: Boolean, attribute: 'hide-bar' }) hideBar = false;
  /** What tabs do when there are too many: keep their width and scroll, or shrink first. */
  @property({ reflect: true, useDefault: true }) overflow: 'scroll' | 'shrink' = 'scroll';
  /** Stops users from reordering the tabs. */
  @property({ type: Boolean, attribute: 'fixed-order' }) fixedOrder = false;
  /** Makes the arrow keys move only the focus; Enter or Space selects. */
  @property({ type: Boolean, attribute: 'manual-activation' }) manualActivation = false;

  readonly #tabs = new TabSet(this);
  readonly #bar = new TabBar(this, this.#tabs, {
    select: (tab) => this.#select(tab, true),
    close: (tab) => this.#close(tab, true),
    move: (tab, index) => this.#move(tab, index, true),
  });
  readonly #closing = new Map<XTab, Promise<boolean>>();
  /** Counts choices of a tab, so that a held one can tell that a newer has overtaken it. */
  #choices = 0;
  #reported: string | null = null;
  #fromUser = false;
  #reflecting = false;
  #reportedState?: TabsheetState;
  #isStateFromUser = false;

  /** The selected tab's name, or `null` if none is usable. A tab that is not usable yet is selected once it is. */
  @property()
  get selected(): string | null {
    return this.#tabs.refresh().order.selected;
  }

  set selected(name: string | null) {
    if (this.#reflecting) return;
    this.#choices++;
    this.#tabs.order.select(name == null ? null : String(name));
    this.#commit(false);
  }

  /** Every tab, hidden ones included, in the order of the bar. */
  get tabs(): XTab[] {
    return this.#tabs.refresh().all;
  }

  /** The order, the closed tabs and the selection, as JSON. Setting it cannot be vetoed. */
  get state(): TabsheetState {
    return stateOf(this.#tabs.refresh());
  }

  set state(state: TabsheetState) {
    applyState(this.#tabs.refresh(), state);
    this.#choices++;
    this.#commit(false);
  }

  /** Adds a tab and returns it. Content that has a tab already keeps it, with the new options. */
  addTab(content: TabContent, options: AddTabOptions = {}): XTab {
    const tab = this.#tabs.refresh().add(content, options);
    this.#commit(false);
    return tab;
  }

  /** Finds a tab by its name or its content. */
  getTab(tab: TabReference): XTab | undefined {
    return this.#tabs.refresh().find(tab);
  }

  /** Selects a tab unless a listener objects, and says whether it is now selected. */
  async selectTab(tab: TabReference): Promise<boolean> {
    return this.#select(this.#tabs.refresh().require(tab), false);
  }

  /** Closes a tab unless a listener objects, and says whether it is now closed. */
  async closeTab(tab: TabReference): Promise<boolean> {
    return this.#close(this.#tabs.refresh().require(tab), false);
  }

  /** Gives a tab another place among `tabs`. */
  moveTab(tab: TabReference, index: number): void {
    checkIndex(index);
    this.#move(this.#tabs.refresh().require(tab), index, false);
  }

  protected override willUpdate(): void {
    this.#tabs.refresh();
  }

  protected override render(): TemplateResult {
    return html`<div part="bar" ?hidden=${this.hideBar}>
        ${this.#bar.render(this.labelKey ? this.t(this.labelKey) : this.label)}<slot name="actions"></slot>
      </div>
      <div part="panels">
        <slot @slotchange=${() => this.requestUpdate()}></slot>
        <slot name="empty" ?hidden=${!!this.#tabs.selected}></slot>
      </div>`;
  }

  protected override updated(changed: PropertyValues): void {
    super.updated(changed);
    this.#reflectSelected();
    // Scripts further down the page have yet to add their listeners for the first selection.
    if (this.#reported !== null || !waitsForParser(this)) this.#reportSelected();
    this.#reportState();
  }

  async #select(tab: XTab, fromUser: boolean): Promise<boolean> {
    const { order } = this.#tabs.refresh();
    const name = this.#tabs.nameOf(tab);
    if (!order.isUsable(name)) return false;
    const choice = ++this.#choices;
    if (name !== order.selected) {
      const answer = askPermission(this, 'x-before-tab-change', { name, previous: order.selected, tab, fromUser });
      const allowed = typeof answer === 'boolean' ? answer : await answer;
      if (!allowed || choice !== this.#choices || !this.#tabs.refresh().order.isUsable(name)) return tab.selected;
    }
    order.select(name);
    this.#commit(fromUser);
    return true;
  }

  #close(tab: XTab, fromUser: boolean): boolean | Promise<boolean> {
    const pending = this.#closing.get(tab);
    if (pending || tab.hidden) return pending ?? true;
    const detail = { name: this.#tabs.nameOf(tab), tab, fromUser };
    const finish = (allowed: boolean): boolean => {
      this.#closing.delete(tab);
      if (!allowed || this.getTab(detail.name) !== tab) return allowed;
      this.#tabs.close(tab);
      this.#commit(fromUser);
      emit<TabCloseDetail>(this, 'x-tab-close', detail);
      return true;
    };
    const answer = askPermission(this, 'x-before-tab-close', detail);
    if (typeof answer === 'boolean') return finish(answer);
    const outcome = answer.then(finish);
    this.#closing.set(tab, outcome);
    return outcome;
  }

  #move(tab: XTab, index: number, fromUser: boolean): void {
    const { order } = this.#tabs;
    const name = this.#tabs.nameOf(tab);
    const from = order.names.indexOf(name);
    order.move(name, index);
    const to = order.names.indexOf(name);
    if (from === to) return;
    this.#isStateFromUser ||= fromUser;
    this.requestUpdate();
    emit<TabMoveDetail>(this, 'x-tab-move', { name, tab, from, to, order: [...order.names], fromUser });
  }

  /** Draws a new selection at once, so that listeners find the bar, the panel and `selected` in agreement. */
  #commit(fromUser: boolean): void {
    this.#isStateFromUser ||= fromUser;
    this.requestUpdate();
    if (!this.hasUpdated || this.selected === this.#reported) return;
    this.#fromUser = fromUser;
    this.performUpdate();
    this.#reportSelected();
  }

  #reflectSelected(): void {
    const { selected } = this.#tabs.order;
    this.#reflecting = true;
    if (selected === null) this.removeAttribute('selected');
    else if (selected !== this.getAttribute('selected')) this.setAttribute('selected', selected);
    this.#reflecting = false;
  }

  #reportState(): void {
    const [state, previous, fromUser] = [stateOf(this.#tabs), this.#reportedState, this.#isStateFromUser];
    this.#reportedState = state;
    this.#isStateFromUser = false;
    if (previous && !isSame(state, previous)) emit<TabsheetStateDetail>(this, 'x-state-change', { state, fromUser });
  }

  #reportSelected(): void {
    const [name, previous, fromUser] = [this.#tabs.order.selected, this.#reported, this.#fromUser];
    this.#reported = name;
    this.#fromUser = false;
    if (name === previous) return;
    emit<TabChangeDetail>(this, 'x-tab-change', { name, previous, tab: this.#tabs.selected ?? null, fromUser });
  }
}
