import { confirmDialog, notify } from 'crosshatch-ui/dialog';
import { t } from 'crosshatch-ui/i18n';
import { html } from 'lit';
import { articles, comments, session } from './sources.js';
import { button, failure, navigate, notFound, postedOn, showError, View } from './view.js';

const confirmDelete = (question) => confirmDialog(question, { confirmLabel: t('blog.delete'), danger: true });

class BlogArticle extends View {
  static properties = { key: {}, article: {}, draft: {}, error: {} };

  firstUpdated() {
    this.#load();
  }

  async #load() {
    try {
      const article = await articles.get(this.key);
      Object.assign(this, { article, draft: this.draft ?? { articleId: article.id }, error: null });
    } catch (error) {
      this.error = error;
    }
  }

  async #delete() {
    const { id, version, title } = this.article;
    if (!(await confirmDelete(t('blog.deleteArticle', { title })))) return;
    try {
      await articles.delete(id, version);
      notify(t('blog.deleted'), { kind: 'success' });
      navigate('/blog/');
    } catch (error) {
      showError(error);
      if (['conflict', 'not-found'].includes(error.code)) this.#load();
    }
  }

  async #deleteComment({ id, name }) {
    if (!(await confirmDelete(t('blog.deleteComment', { name })))) return;
    await comments.delete(id).catch(showError);
    this.querySelector('blog-list').load();
  }

  #commented({ detail }) {
    this.draft = { articleId: this.article.id, name: detail.value.name };
    this.querySelector('blog-list').load();
  }

  #renderComment = (comment) => html`
    <div class="byline">
      <strong>${comment.name}</strong> ${postedOn(comment)}
      ${session.user ? button('blog.delete', () => this.#deleteComment(comment)) : ''}
    </div>
    <p class="text">${comment.text}</p>
  `;

  render() {
    if (this.error) return this.error.code === 'not-found' ? notFound() : failure(this.error, () => this.#load());
    if (!this.article) return '';
    const { id, title, text, picture, pictureText } = this.article;
    const actions = [
      button('blog.edit', () => navigate(`/blog/articles/${id}/edit`)),
      button('blog.delete', () => this.#delete()),
    ];
    return html`
      <article>
        <h1>${title}</h1>
        <div class="byline">${postedOn(this.article)} ${session.user ? actions : ''}</div>
        ${picture ? html`<img src=${picture.url} alt=${pictureText ?? ''} />` : ''}
        <p class="text">${text}</p>
      </article>
      <section>
        <h2>${t('blog.comments')}</h2>
        <x-form
          fields="name text"
          columns="1"
          .source=${comments}
          .value=${this.draft}
          .save=${(value, changes) => comments.create(changes)}
          @x-commit=${this.#commented}
        >
          <x-button slot="actions" variant="primary" label-key="blog.send"></x-button>
        </x-form>
        <blog-list
          .source=${comments}
          .filter=${{ path: 'articleId', op: 'eq', value: id }}
          .renderItem=${this.#renderComment}
        ></blog-list>
      </section>
    `;
  }
}

customElements.define('blog-article', BlogArticle);
