// Makes a page of each example that can run without a server, to be shown in a frame beside its code.
const LANGUAGES = ['html', 'js', 'css'];
const OUR_IMPORT = /^import (?:(\{[^}]*\}) from )?'crosshatch-ui[^']*';$/gm;

const isExampleCode = ({ type, lang }) => type === 'code' && LANGUAGES.includes(lang);
const forScriptTag = (code) => code.replace(OUR_IMPORT, (_, names) => (names ? `const ${names} = Crosshatch;` : ''));
const needsMore = ({ markup, script }) => /src="\/|<script[^>]* src=/.test(markup) || /^import /m.test(script);

/** Markup starts an example. A script joins the markup just before it, or else is an example of its own with it. */
export function examplesOf({ name, tokens }) {
  const examples = [];
  let previous;
  for (const token of tokens.filter(({ type }) => type !== 'space')) {
    const last = examples.at(-1);
    const follows = last && last.blocks.at(-1) === previous;
    previous = token;
    if (!isExampleCode(token)) continue;
    if (token.lang === 'html') examples.push({ markup: token.text, script: '', style: '', blocks: [token] });
    else if (token.lang === 'js' && last && !follows) examples.push({ ...last, style: '', blocks: [token] });
    else if (follows) last.blocks.push(token);
    else continue;
    if (token.lang === 'js') examples.at(-1).script = forScriptTag(token.text);
    if (token.lang === 'css') examples.at(-1).style = token.text;
  }
  const runnable = examples.filter((example) => !needsMore(example));
  return runnable.map((example, index) => ({ ...example, address: `examples/${name}-${index + 1}.html` }));
}

export const renderExample = ({ markup, script, style }) => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Example</title>
<link rel="stylesheet" href="../frame.css">
<style>${style}</style>
<script>
// An example's unsaved changes must not keep the reader on the page.
addEventListener('beforeunload', (event) => event.stopImmediatePropagation());
</script>
<script src="crosshatch.min.js"></script>
<body>
${markup}
<script type="module">
${script}
document.body.dataset.ready = '';
frameElement?.removeAttribute('inert');
</script>
`;
