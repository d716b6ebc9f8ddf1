const layout = document.querySelector('x-app-layout');

function showPage() {
  const links = [...layout.querySelectorAll('a')];
  const link = links.find(({ hash }) => hash === location.hash) ?? links[0];
  document.querySelector('#page-name').textContent = link.textContent;
}

addEventListener('hashchange', showPage);
showPage();
document.querySelector('#narrow').addEventListener('click', () => layout.classList.toggle('phone'));
