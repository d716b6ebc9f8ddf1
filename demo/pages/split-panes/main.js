for (const split of document.querySelectorAll('x-split-layout')) {
  split.addEventListener('x-split-change', ({ detail }) => {
    document.querySelector('output').value = `The ${split.id} divider is at ${detail.position}%`;
  });
}
