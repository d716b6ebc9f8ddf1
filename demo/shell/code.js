import hljs from 'highlight.js/lib/core';
import css from 'highlight.js/lib/languages/css';
import javascript from 'highlight.js/lib/languages/javascript';
import sql from 'highlight.js/lib/languages/sql';
import typescript from 'highlight.js/lib/languages/typescript';
import xml from 'highlight.js/lib/languages/xml';
import { html, raw } from 'hono/html';

for (const [name, grammar] of Object.entries({ css, javascript, sql, typescript, xml }))
  hljs.registerLanguage(name, grammar);
hljs.registerAliases('vue', { languageName: 'xml' });

const highlighted = (code, language) =>
  hljs.getLanguage(language) ? raw(hljs.highlight(code, { language }).value) : code;

export const renderCode = (code, language) =>
  html`<pre class="shell-code" tabindex="0" dir="ltr"><code>${highlighted(code.trim(), language)}</code></pre>`;
