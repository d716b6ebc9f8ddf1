import { Router } from '@lit-labs/router';
import { formRoute } from 'crosshatch-ui/form';
import { t } from 'crosshatch-ui/i18n';
import { html } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import './article.js';
import './list.js';
import { articles, session } from './sources.js';
import { button, navigate, notFound, postedOn, showError, View } from './view.js';

const teaser = (article) => html`
  <div>
    ${postedOn(article)}
    <h2><a href="/blog/articles/${article.id}">${article.title}</a></h2>
    <p class="teaser">${article.text}</p>
  </div>
  ${article.picture ? html`<img src=${article.picture.url} alt="" loading="lazy" />` : ''}
`;

const home = () => html`
  <h1>${t('blog.latest')}</h1>
  <blog-list .source=${articles} .renderItem=${teaser}></blog-list>
`;

const login = () => html`
  <x-login .session=${session} @x-user-change=${({ detail }) => detail.fromUser && navigate('/blog/')}>
    <h1 slot="heading">${t('blog.login')}</h1>
    <h1>${t('blog.loggedIn')}</h1>
  </x-login>
`;

function editor(path, heading) {
  const form = formRoute({
    path,
    source: articles,
    columns: 1,
    fields: ['title', { path: 'text', properties: { rows: 10 } }, 'picture', 'pictureText'],
    onSave: ({ id }) => navigate(`/blog/articles/${id}`),
  });
  const render = (params) => html`
    <h1>${t(heading)}</h1>
    <x-login .session=${session}>${form.render(params)}</x-login>
  `;
  return { path, render };
}

const routes = [
  { path: '/blog/', render: home },
  { path: '/blog/login', render: login },
  editor('/blog/articles/new', 'blog.write'),
  editor('/blog/articles/:id(\\d{1,9})/edit', 'blog.editing'),
  { path: '/blog/articles/:id(\\d{1,9})', render: ({ id }) => html`<blog-article key=${id}></blog-article>` },
];

class BlogApp extends View {
  #router = new Router(this, routes, { fallback: { render: notFound } });
  #shown = location.pathname;

  render() {
    const actions = session.user
      ? [
          button('blog.write', () => navigate('/blog/articles/new'), 'primary'),
          button('blog.logout', () => session.logout().catch(showError)),
        ]
      : button('blog.login', () => navigate('/blog/login'));
    return html`
      <header>
        <a href="/blog/"><img src="/blog/assets/icon.svg" alt="" />Margin Notes</a>
        <nav>${actions}<x-locale-select locales="en de" remember></x-locale-select></nav>
      </header>
      <main tabindex="-1">${keyed(this.#router.params, this.#router.outlet())}</main>
    `;
  }

  updated() {
    super.updated();
    if (this.#shown === location.pathname) return;
    // As after a real page load, keyboards and screen readers start again at the top.
    this.#shown = location.pathname;
    this.querySelector('main').focus();
    scrollTo(0, 0);
  }
}

customElements.define('blog-app', BlogApp);
