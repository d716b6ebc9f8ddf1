// The switches and the source viewer. A classic script, so that a saved choice applies before the first paint.
{
  const root = document.documentElement;
  const SAVED_ATTRIBUTES = ['data-scheme', 'data-source', 'lang', 'dir'];
  const systemDark = matchMedia('(prefers-color-scheme: dark)');
  const isDark = () => (root.dataset.scheme ? root.dataset.scheme === 'dark' : systemDark.matches);

  root.dataset.source = innerWidth >= 1600 ? 'beside' : 'below';
  for (const name of SAVED_ATTRIBUTES) {
    const value = sessionStorage.getItem(`shell:${name}`);
    if (value) root.setAttribute(name, value);
  }

  addEventListener('DOMContentLoaded', () => {
    const scheme = document.querySelector('#shell-scheme');
    const direction = document.querySelector('#shell-direction');
    scheme.addEventListener('click', () => {
      root.dataset.scheme = isDark() ? 'light' : 'dark';
    });
    direction.addEventListener('click', () => {
      root.dir = root.dir === 'rtl' ? 'ltr' : 'rtl';
    });

    const followChoices = () => {
      scheme.ariaPressed = String(isDark());
      direction.ariaPressed = String(root.dir === 'rtl');
      for (const name of SAVED_ATTRIBUTES) sessionStorage.setItem(`shell:${name}`, root.getAttribute(name) ?? '');
    };
    new MutationObserver(followChoices).observe(root, { attributeFilter: SAVED_ATTRIBUTES });
    systemDark.addEventListener('change', followChoices);
    followChoices();
  });

  addEventListener('DOMContentLoaded', () => {
    const beside = document.querySelector('#shell-beside');
    const files = [...document.querySelectorAll('.shell-sources details')];
    if (!beside) return;

    // Code stays out of the page until it is asked for, so that a search of the page finds the example alone.
    for (const details of files) {
      const template = details.querySelector('template');
      details.addEventListener('toggle', () => template.replaceWith(template.content), { once: true });
    }

    const place = (where) => {
      root.dataset.source = where;
      beside.ariaPressed = String(where === 'beside');
      if (where === 'beside' && !files.some(({ open }) => open)) files[0].open = true;
    };
    beside.addEventListener('click', () => place(root.dataset.source === 'beside' ? 'below' : 'beside'));
    place(root.dataset.source);
  });

  // The list is longer than a small screen, and starts from its top on each page.
  addEventListener('DOMContentLoaded', () => {
    const navigation = document.querySelector('#shell-navigation');
    const showCurrent = () => {
      const link = navigation.querySelector('[aria-current="page"]');
      if (link && link.offsetTop + link.offsetHeight > navigation.clientHeight) navigation.scrollTop = link.offsetTop;
    };
    navigation.addEventListener('toggle', showCurrent);
    showCurrent();
  });
}
