// What shows in place of the table, or under it.
import { html, nothing, type TemplateResult } from 'lit';
import { CrosshatchError } from '../../base/errors.js';
import { alertIcon } from '../../core/icons.js';
import { describeError } from '../../i18n/describe-error.js';
import { exampleText } from '../../transfer/table/example-text.js';
import type { TableChoice } from '../../transfer/table/reading.js';
import type { Catalog } from './catalog.js';
import { renderFailure } from './failure.js';
import { messages } from './messages.js';
import type { Records } from './records.js';

export const renderNote = (text: string): TemplateResult =>
  html`<div class="notice" part="notice" role="status">${text}</div>`;

/** The keys of the messages that name what has failed. */
type Words = Record<'failed' | 'tooLarge' | 'tooMany', string>;

/** Trying again is offered only where it may help. */
export function renderError(
  error: Error,
  catalog: Catalog,
  words: Words,
  hasFigures: boolean,
  retry: () => void,
): TemplateResult {
  const { t } = catalog;
  const reason = describeError(error, catalog.locale);
  const { code, fields = {} } = error instanceof CrosshatchError ? error : ({} as Partial<CrosshatchError>);
  if (code === 'unsupported') return renderFailure({ heading: t(messages.unsupported), reason });
  if (code === 'limit') {
    const [[path, blame] = []] = Object.entries(fields);
    const tooMany = path && t(words.tooMany, { ...blame?.params, field: catalog.describe(path).label });
    return renderFailure({ heading: t(words.tooLarge), reason: tooMany || reason });
  }
  return renderFailure({
    heading: t(hasFigures ? messages.outdated : words.failed),
    reason,
    retry: code === 'invalid' ? undefined : { label: t(messages.retry), action: retry },
  });
}

/** Asks how a file is to be read, since its figures depend on that. */
export function renderDoubt(records: Records, locale: string): unknown {
  const [doubt] = records.file?.doubts ?? [];
  if (!doubt) return nothing;
  function renderChoice({ options, example }: TableChoice): TemplateResult {
    // The second half of a double click would answer the next question unseen.
    const choose = ({ detail }: MouseEvent): void => {
      if (detail < 2) records.reread(options);
    };
    return html`<button class="button" part="button" @click=${choose}>
      <bdi>${exampleText(doubt.option, example, locale)}</bdi>
    </button>`;
  }
  return html`<div class="notice" part="notice" role="group" aria-labelledby="doubt">
    ${alertIcon()}
    <div id="doubt" role="status">${doubt.message}</div>
    ${doubt.choices.map(renderChoice)}
  </div>`;
}
