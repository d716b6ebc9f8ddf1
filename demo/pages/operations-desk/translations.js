const { confirmDialog, defineModel, functionSource, getLocale, loadLocale, messageStore, t } = Crosshatch;
const grid = document.querySelector('#translations');
const language = document.querySelector('#language');
const undoButton = document.querySelector('#undo-edits');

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

const countEdits = () => messageStore.edits.messages.filter(({ locale }) => locale === getLocale()).length;

async function undoEdits() {
  const locale = getLocale();
  const question = t('desk.undoQuestion', { count: countEdits() });
  if (await confirmDialog(question, { confirmLabel: t('desk.undoEdits'), danger: true })) messageStore.reset(locale);
}

function refresh() {
  undoButton.disabled = countEdits() === 0;
  grid.refresh();
}

/** The language is the whole site's choice, so the desk follows it and stores none of its own. */
export function startTranslations(options) {
  options.keep('translations', messageStore, 'edits', 'x-edits-change');

  grid.source = messages;
  language.addEventListener('x-locale-change', refresh);
  messageStore.addEventListener('x-edits-change', refresh);
  undoButton.addEventListener('click', undoEdits);
  refresh();
}
