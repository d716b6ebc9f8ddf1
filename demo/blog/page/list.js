import { t } from 'crosshatch-ui/i18n';
import { html } from 'lit';
import { button, failure, View } from './view.js';

/** The records of a source, newest first and ten at a time. */
class BlogList extends View {
  static properties = { source: {}, filter: {}, renderItem: {}, items: {}, total: {}, error: {} };

  firstUpdated() {
    this.load();
  }

  /** Loads a page, and puts it after the records that are kept. */
  async load(kept = []) {
    try {
      const sort = [{ path: 'id', direction: 'desc' }];
      const page = await this.source.fetch({ offset: kept.length, limit: 10, sort, filter: this.filter });
      Object.assign(this, { items: [...kept, ...page.items], total: page.total, error: null });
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
      ${this.total === 0 ? html`<p>${t('blog.empty')}</p>` : ''}
      ${this.error ? failure(this.error, more) : this.items?.length < this.total ? button('blog.more', more) : ''}
    `;
  }
}

customElements.define('blog-list', BlogList);
