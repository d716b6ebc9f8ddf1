import { tooManyCells } from '../../table/collector.js';
import { MAX_VALUES } from './limits.js';
import type { Package } from './package.js';

/** What XML cannot hold is written as `_x000D_`. */
export function unescapeText(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Joins the runs of a rich text. It leaves out the phonetic guides of Japanese, which are no part of the value. */
export class RichText {
  #text = '';
  #isInRun = false;
  #isInGuide = false;

  open(name: string): void {
    if (name === 't') this.#isInRun = !this.#isInGuide;
    else if (name === 'rPh') this.#isInGuide = true;
  }

  text(text: string): void {
    if (this.#isInRun) this.#text += text;
  }

  close(name: string): void {
    if (name === 't') this.#isInRun = false;
    else if (name === 'rPh') this.#isInGuide = false;
  }

  take(): string {
    const text = unescapeText(this.#text);
    this.#text = '';
    return text;
  }
}

export async function readSharedStrings(parts: Package, path: string, locale?: string): Promise<string[]> {
  const strings: string[] = [];
  const richText = new RichText();
  await parts.read(path, {
    open: (name) => richText.open(name),
    text: (text) => richText.text(text),
    close(name) {
      if (name === 'si') strings.push(richText.take());
      else richText.close(name);
      if (strings.length > MAX_VALUES) throw tooManyCells(locale);
    },
  });
  return strings;
}
