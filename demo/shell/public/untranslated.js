// Most examples are written in English only. On a page in another language or direction, this marks their own texts as
// English, so that they do not scramble and a screen reader pronounces them well.
{
  const root = document.documentElement;
  const example = document.querySelector('#example');
  const WORDED_ELSEWHERE = 'x-text, x-crud, x-form, x-admin, x-options, [data-x-text], option, textarea, script, svg';
  const INLINE = ':is(a, b, code, em, i, kbd, output, strong):not([slot])';

  // Lit keeps hold of the text after each of its comments.
  const isText = (node) => node instanceof Text && !(node.previousSibling instanceof Comment);
  const hasWords = (node) => isText(node) && /[a-z]/i.test(node.data);

  /** The stretches of a parent's children that read as one sentence. */
  function sentencesIn(parent) {
    const runs = [[]];
    for (const node of parent.childNodes) {
      if (isText(node) || node.matches?.(INLINE)) runs.at(-1).push(node);
      else runs.push([]);
    }
    return runs.filter((run) => run.some(hasWords));
  }

  function markTexts() {
    if (root.lang === 'en' && root.dir !== 'rtl') return;
    for (const parent of [example, ...example.querySelectorAll('*')]) {
      if (parent.closest(WORDED_ELSEWHERE) || parent.closest('[lang]') !== root) continue;
      for (const sentence of sentencesIn(parent)) {
        const marker = Object.assign(document.createElement('bdi'), { lang: 'en', dir: 'ltr' });
        sentence[0].before(marker);
        marker.append(...sentence);
      }
    }
  }

  const observer = new MutationObserver(markTexts);
  observer.observe(root, { attributeFilter: ['lang', 'dir'] });
  observer.observe(example, { childList: true, subtree: true });
  markTexts();
}
