const { defineModel, functionSource, getLocale, loadLocale, messageStore } = Crosshatch;
const grid = document.querySelector('#translations');
const language = document.querySelector('#language');

const message = defineModel({
  name: 'message',
  key: 'key',
  fields: { key: { type: 'text' }, english: { type: 'text', readOnly: true }, text: { type: 'text' } },
});

/** Every message, the toolkit's own included, in the page's language. An emptied one gets its old text back. */
const messages = functionSource(
  {
    async list() {
      const locale = getLocale();
      await loadLocale(locale);
      const texts = messageStore.getAll(locale);
      return Object.entries(messageStore.getAll('en')).map(([key, english]) => ({ key, english, text: texts[key] }));
    },
    update: (key, { text }) => (text ? messageStore.set(getLocale(), key, text) : messageStore.reset(getLocale(), key)),
  },
  message,
);

export function startTranslations(options) {
  options.keep('translations', messageStore, 'edits', 'x-edits-change');
  options.keep('locale', language, 'value', 'x-locale-change');

  grid.source = messages;
  language.addEventListener('x-locale-change', () => grid.refresh());
  messageStore.addEventListener('x-edits-change', () => grid.refresh());
  document.querySelector('#undo-edits').addEventListener('click', () => messageStore.reset(getLocale()));
}
