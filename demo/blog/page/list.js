import { t } from 'crosshatch-ui/i18n';
import { html } from 'lit';
import { button, failure, View } from './view.js';

/** The records of a source, newest first and ten at a time. */
class BlogList extends View {
  static properties = { source: {}, filter: {}, renderItem: {}, items: {}, hasMore: {}, error: {} };

  firstUpdated() {
    this.load();
  }

  /** Loads the ten that are older than the records that are kept. */
  async load(kept = []) {
    try {
      const sort = [{ path: 'id', direction: 'desc' }];
      const older = kept.length > 0 && { path: 'id', op: 'lt', value: kept.at(-1).id };
      const filter = { and: [this.filter, older].filter(Boolean) };
      const { items, total } = await this.source.fetch({ offset: 0, limit: 10, sort, filter });
      Object.assign(this, { items: [...kept, ...items], hasMore: total > items.length, error: null });
    } catch (error) {
      this.error = error;
    }
  }

  render() {
    const more = () => this.load(this.items);
    return html`
      <ol>
        ${this.items?.map((item) => html`<li>${this.renderItem(item)}</li>`)}
      </ol>
      ${this.items?.length === 0 ? html`<p>${t('blog.empty')}</p>` : ''}
      ${this.error ? failure(this.error, more) : this.hasMore ? button('blog.more', more) : ''}
    `;
  }
}

customElements.define('blog-list', BlogList);
