const $ = (selector) => document.querySelector(selector);

$('#themes').addEventListener('change', ({ target }) => {
  $('#preview').className = target.value;
});
$('#open').addEventListener('click', () => $('#dialog').show());
$('#penguins').selection = { keys: [1, 2] };
