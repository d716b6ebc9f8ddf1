import { css } from 'lit';
import { spansOf } from '../data/query/spans.js';
import { windowOf } from './windows.js';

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
  #highlight?: Highlight;
  #ranges: StaticRange[] = [];
  #search?: { text: string; find: ReturnType<typeof spansOf> };

  /** Replaces the marks that it made before. */
  mark(elements: Iterable<Element>, text: string): void {
    this.clear();
    const nodes = text ? [...elements].flatMap((element) => [...textsIn(element)]) : [];
    const { CSS, Highlight } = windowOf(nodes[0]);
    if (nodes.length === 0 || !CSS.highlights) return;
    if (this.#search?.text !== text) this.#search = { text, find: spansOf(text) };
    const highlight = CSS.highlights.get(NAME) ?? new Highlight();
    CSS.highlights.set(NAME, highlight);
    this.#highlight = highlight;
    for (const node of nodes) {
      for (const [startOffset, endOffset] of this.#search.find(node.data)) {
        const range = new StaticRange({ startContainer: node, startOffset, endContainer: node, endOffset });
        this.#ranges.push(range);
        highlight.add(range);
      }
    }
  }

  clear(): void {
    for (const range of this.#ranges) this.#highlight!.delete(range);
    this.#ranges = [];
  }
}
