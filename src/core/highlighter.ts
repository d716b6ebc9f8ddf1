import { css } from 'lit';
import { spansOf } from '../data/query/spans.js';

const NAME = 'x-match';

export const highlightStyles = css`
  ::highlight(x-match) {
    background-color: var(--x-match-color, light-dark(#ffe58a, #6b5410));
    color: light-dark(#1b1f27, #fff);
  }

  @media (forced-colors: active) {
    ::highlight(x-match) {
      background-color: Mark;
      color: MarkText;
    }
  }
`;

function* textsIn(element: Element): Iterable<Text> {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) yield walker.currentNode as Text;
}

/** Marks the words of a search, and leaves the DOM as it is. A browser without custom highlights shows none. */
export class Highlighter {
  #ranges: StaticRange[] = [];
  #search?: { text: string; find: ReturnType<typeof spansOf> };

  /** Replaces the marks that it made before. */
  mark(elements: Iterable<Element>, text: string): void {
    this.clear();
    if (!text || !CSS.highlights) return;
    if (this.#search?.text !== text) this.#search = { text, find: spansOf(text) };
    const highlight = CSS.highlights.get(NAME) ?? new Highlight();
    CSS.highlights.set(NAME, highlight);
    for (const node of [...elements].flatMap((element) => [...textsIn(element)])) {
      for (const [startOffset, endOffset] of this.#search.find(node.data)) {
        const range = new StaticRange({ startContainer: node, startOffset, endContainer: node, endOffset });
        this.#ranges.push(range);
        highlight.add(range);
      }
    }
  }

  clear(): void {
    for (const range of this.#ranges) CSS.highlights.get(NAME)?.delete(range);
    this.#ranges = [];
  }
}
