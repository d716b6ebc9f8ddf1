// Gives files to elements in browser tests. A script cannot drive the system's file dialog, nor drag from the desktop.

export const fileOf = (name, content = 'abc', type = '') => new File([content], name, { type });

function transferOf(files) {
  const transfer = new DataTransfer();
  for (const file of files) transfer.items.add(file);
  return transfer;
}

function fire(target, type, members) {
  const event = new Event(type, { bubbles: true, composed: true, cancelable: true });
  return target.dispatchEvent(Object.assign(event, members));
}

export const dropFiles = (target, ...files) => fire(target, 'drop', { dataTransfer: transferOf(files) });

export const pasteFiles = (...files) => fire(document.body, 'paste', { clipboardData: transferOf(files) });

/** Does what the dialog does when it closes. */
export function chooseFiles(element, ...files) {
  const input = element.shadowRoot.querySelector('input[type=file]');
  input.files = transferOf(files).files;
  fire(input, 'input', {});
  input.dispatchEvent(new Event('change', { bubbles: true }));
}

export const buttonIn = (element, name) =>
  [...element.shadowRoot.querySelectorAll('button')].find(
    (button) => !button.hidden && (button.ariaLabel ?? button.textContent.trim()) === name,
  );

export const shownText = (element) => element.shadowRoot.textContent.replace(/\s+/g, ' ');

/** Keeps the downloads of each test in the returned list, as `File`s, in place of saving them. */
export function catchDownloads() {
  const saved = [];
  before(() => {
    HTMLAnchorElement.prototype.click = function () {
      const name = this.download;
      saved.push(
        fetch(this.href)
          .then(async (answer) => answer.blob())
          .then((blob) => fileOf(name, blob, blob.type)),
      );
    };
  });
  beforeEach(() => {
    saved.length = 0;
  });
  after(() => delete HTMLAnchorElement.prototype.click);
  return saved;
}
