for (const target of document.querySelectorAll('x-drop-target')) {
  target.addEventListener('x-drop', ({ detail: { source, effect, input, text, files } }) => {
    const fromOutside = [
      ...files.map(({ name }) => name),
      ...Object.entries(text).map(([type, value]) => `${type} “${value}”`),
    ];
    document.querySelector('#log').textContent =
      `${target.label}: ${effect} ${source?.label ?? fromOutside.join(', ')} by ${input}`;
  });
}
