const [form, steps, progress, summary, back, next, outcome] = 'wizard steps progress summary back next outcome'
  .split(' ')
  .map((id) => document.getElementById(id));
const element = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });
const indexOf = (name) => steps.tabs.findIndex((tab) => tab.name === name);

// Going back is always allowed; going on needs a valid step.
steps.addEventListener('x-before-tab-change', (event) => {
  const { name, previous } = event.detail;
  const inputs = [...steps.getTab(previous).querySelectorAll('input')];
  if (indexOf(name) > indexOf(previous) && !inputs.every((input) => input.reportValidity())) event.preventDefault();
});

steps.addEventListener('x-tab-change', ({ detail: { name, previous, tab } }) => {
  progress.replaceChildren(...steps.tabs.map(({ label }) => element('li', label)));
  progress.children[indexOf(name)].ariaCurrent = 'step';
  const answers = [...new FormData(form)].filter(([, value]) => value);
  summary.replaceChildren(...answers.flatMap(([label, value]) => [element('dt', label), element('dd', value)]));
  back.disabled = indexOf(name) === 0;
  next.textContent = name === 'review' ? 'Finish' : 'Next';
  outcome.textContent = '';
  if (previous) tab.focus();
});

// The second click of a double click would land on the next step's button, and skip that step.
function ignoreRepeat(event) {
  if (event.detail < 2) return;
  event.preventDefault();
  event.stopPropagation();
}
next.parentElement.addEventListener('click', ignoreRepeat, { capture: true });

back.onclick = () => steps.selectTab(steps.tabs[indexOf(steps.selected) - 1]);
form.onsubmit = (event) => {
  event.preventDefault();
  const following = steps.tabs[indexOf(steps.selected) + 1];
  if (following) steps.selectTab(following);
  else outcome.textContent = 'Done. This example sends nothing.';
};
