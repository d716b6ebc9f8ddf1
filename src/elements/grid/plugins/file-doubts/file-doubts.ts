import { css, html, nothing, type TemplateResult } from 'lit';
import { alertIcon } from '../../../../core/icons.js';
import { exampleText } from '../../../../transfer/table/example-text.js';
import type { TableChoice } from '../../../../transfer/table/reading.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import { barStyles } from '../../shared/bar-styles.js';

const styles = css`
  ${barStyles}

  .doubt {
    padding-block: 6px;
    color: inherit;
  }

  .doubt > span {
    display: flex;
    flex: 1 1 16em;
    align-items: center;
    gap: var(--_space);
  }

  .doubt > div {
    display: flex;
    flex-wrap: wrap;
    gap: 4px var(--_space);
    margin-inline-start: auto;
  }

  .doubt svg {
    flex: none;
    color: var(--_muted);
  }

  .doubt bdi {
    max-width: 16em;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
`;

/** Asks, one doubt at a time, how the file at `src` is to be read. */
class FileDoubts implements BuiltInHooks {
  readonly styles = styles;
  readonly #grid: BuiltInContext;

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
  }

  below(): unknown {
    const [doubt] = this.#grid.records.fileDoubts;
    if (!doubt) return nothing;
    return html`<div class="bar doubt" part="doubt" role="group" aria-labelledby="doubt">
      <span id="doubt" role="status">${alertIcon()}${doubt.message}</span>
      <div>${doubt.choices.map((choice) => this.#button(doubt.option, choice))}</div>
    </div>`;
  }

  #button(option: string, { options, example }: TableChoice): TemplateResult {
    const text = exampleText(option, example, this.#grid.locale);
    const choose = ({ detail }: MouseEvent): void => {
      // The second half of a double click would answer the next question unseen.
      if (detail > 1) return;
      this.#grid.records.rereadFile(options);
      // The button is about to go, and the focus must not go with it.
      this.#grid.element.focus({ preventScroll: true });
    };
    return html`<button class="button" part="button" @click=${choose}><bdi>${text}</bdi></button>`;
  }
}

export const plugin: BuiltInPlugin = (grid) => new FileDoubts(grid);
