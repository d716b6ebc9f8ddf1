import { css } from 'lit';
import { isRecord, isSame } from '../../../../base/values.js';
import { isPictureAddress, mayBePicture } from '../../../../core/pictures.js';
import { objectUrlOf } from '../../../../data/sources/stored-files.js';
import { widget, type Widget } from '../../contract/decorations.js';

/** Reads a file through its source, which can send the headers that an `<img>` cannot. */
export type SourceFileReader = (index: number) => Promise<Blob> | undefined;

/** A cell has room for no more. */
const MAX_SHOWN = 4;

export const thumbnailStyles = css`
  .thumbnails {
    display: flex;
    align-items: center;
    gap: 4px;
    min-height: 1lh;
  }

  .thumbnails img {
    flex: none;
    width: var(--x-thumbnail-size, 26px);
    height: var(--x-thumbnail-size, 26px);
    border-radius: calc(var(--_radius) - 2px);
    background: var(--_hover);
    color: transparent;
    object-fit: cover;
  }

  .thumbnails span {
    overflow: hidden;
    color: var(--_muted);
    text-overflow: ellipsis;
  }
`;

/** What each holder was last filled with, since a cell is drawn again far more often than its value changes. */
const shown = new WeakMap<Element, unknown>();

function createHolder(): HTMLElement {
  return Object.assign(document.createElement('div'), { className: 'thumbnails' });
}

function textElement(text: string): HTMLElement {
  return Object.assign(document.createElement('span'), { textContent: text });
}

/** Rejects if the bytes are no picture. One that has loaded needs its object URL no longer. */
async function load(image: HTMLImageElement, from: Blob | string): Promise<void> {
  const url = typeof from === 'string' ? from : objectUrlOf(from);
  try {
    await new Promise((resolve, reject) => Object.assign(image, { onload: resolve, onerror: reject, src: url }));
  } finally {
    if (url !== from) URL.revokeObjectURL(url);
  }
}

function thumbnailOf(file: unknown, label: string, read: () => Promise<Blob> | undefined): HTMLElement {
  const { name, url = file } = isRecord(file) ? file : { name: undefined };
  const text = typeof name === 'string' ? name : typeof file === 'string' && !file.startsWith('data:') ? file : '';
  const from = file instanceof Blob ? file : typeof url === 'string' && isPictureAddress(url) && url;
  if (!from || (isRecord(file) && !mayBePicture(file))) return textElement(text);
  const image = Object.assign(document.createElement('img'), { alt: (name as string) ?? label, draggable: false });
  image.part.value = 'thumbnail';
  const loadFromSource = async (error: unknown): Promise<void> => {
    const isWorthReading = image.isConnected && typeof from === 'string';
    const blob = isWorthReading && (await read());
    if (!blob) throw error;
    await load(image, blob);
  };
  load(image, from)
    .catch(loadFromSource)
    .catch(() => image.replaceWith(textElement(text)));
  return image;
}

/** Small pictures of a value's files or addresses. One that is no picture shows its name. */
export function thumbnailWidget(value: unknown, label: string, read: SourceFileReader): Widget {
  return widget(createHolder, (holder) => {
    if (isSame(shown.get(holder), value)) return;
    shown.set(holder, value);
    const files = [value].flat();
    const thumbnails = files.slice(0, MAX_SHOWN).map((file, index) => thumbnailOf(file, label, () => read(index)));
    const rest = files.length > MAX_SHOWN ? [textElement(`+${files.length - MAX_SHOWN}`)] : [];
    holder.replaceChildren(...thumbnails, ...rest);
  });
}
