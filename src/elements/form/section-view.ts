import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { CrosshatchError, describeValue } from '../../base/errors.js';
import { keepFocus } from '../../core/events.js';
import { alertIcon, checkIcon, chevronNextIcon, chevronPreviousIcon } from '../../core/icons.js';
import { inlineArrows } from '../../core/keyboard.js';
import { swallow } from '../../core/pointer-drag.js';
import type { Content } from '../../core/renderer.js';
import { t } from '../../i18n/translate.js';
import type { FormEntry, FormSection } from './field-elements.js';
import { messages } from './messages.js';
import type { Display, SectionSet } from './sections.js';
import { isEnterInField } from './submit-gestures.js';

/** One section of a set, ready to be placed. */
export interface DrawnSection {
  heading: string;
  content: Content;
  hasError: boolean;
}

type SetRenderer = (set: SectionSet, sections: DrawnSection[], locale: string) => TemplateResult;

export const isSection = (entry: FormEntry): entry is FormSection => typeof entry !== 'string' && 'section' in entry;

/** Puts each run of tabs, or of steps, into an array. */
export function gatherSets(entries: readonly FormEntry[]): (FormEntry | FormSection[])[] {
  const gathered: (FormEntry | FormSection[])[] = [];
  for (const entry of entries) {
    const last = gathered.at(-1);
    if (!isSection(entry) || !entry.display || entry.display === 'panel') gathered.push(entry);
    else if (Array.isArray(last) && last[0].display === entry.display) last.push(entry);
    else gathered.push([entry]);
  }
  return gathered;
}

/** The page changes under the pointer, so the second click of a double click would land on something else. */
function ignoreRepeatedClicks(): void {
  const ignoring = new AbortController();
  const ignore = (event: MouseEvent): void => {
    if (event.detail > 1) swallow(event);
    else ignoring.abort();
  };
  for (const type of ['mousedown', 'click', 'dblclick'] as const)
    addEventListener(type, ignore, { capture: true, signal: ignoring.signal });
}

function renderMark({ hasError }: DrawnSection, locale: string): Content {
  if (!hasError) return undefined;
  const label = t(messages.hasErrors, {}, locale);
  return html`<span class="error-mark" part="error-mark" role="img" aria-label=${label}>${alertIcon()}</span>`;
}

/** Keyed, so that a field keeps its place and the focus when another section comes or goes. */
function renderBodies({ id, shown, paths }: SectionSet, sections: DrawnSection[], role: 'tabpanel' | 'group'): unknown {
  const renderBody = ({ content }: DrawnSection, at: number): TemplateResult =>
    html`<div part="section" id="${id}-${at}" role=${role} aria-labelledby="${id}-${at}-name" ?hidden=${at !== shown}>
      ${content}
    </div>`;
  return repeat(sections, (_, at) => paths[at][0] ?? at, renderBody);
}

const renderTabs: SetRenderer = (set, sections, locale) => {
  const { id, shown } = set;
  const keyDown = (event: KeyboardEvent): void => {
    const strip = event.currentTarget as HTMLElement;
    const [back, forward] = inlineArrows(strip);
    const wanted = { [back]: shown - 1, [forward]: shown + 1, Home: 0, End: -1 }[event.key];
    if (wanted === undefined || event.altKey) return;
    event.preventDefault();
    const index = (wanted + sections.length) % sections.length;
    set.show(index);
    (strip.children[index] as HTMLElement).focus();
  };
  const tabs = sections.map(
    (section, at) =>
      html`<button
        type="button"
        class="tab"
        part="tab"
        role="tab"
        id="${id}-${at}-name"
        aria-controls="${id}-${at}"
        aria-selected=${at === shown}
        tabindex=${at === shown ? 0 : -1}
        @click=${() => set.show(at)}
      >
        ${section.heading}${renderMark(section, locale)}
      </button>`,
  );
  return html`<div class="tabs" part="tabs" role="tablist" @keydown=${keyDown}>${tabs}</div>
    ${renderBodies(set, sections, 'tabpanel')}`;
};

const renderSteps: SetRenderer = (set, sections, locale) => {
  const { id, shown } = set;
  const isLast = shown === sections.length - 1;
  const goTo = (index: number) => (): void => {
    ignoreRepeatedClicks();
    void set.stepTo(index);
  };
  const keyDown = (event: KeyboardEvent): void => {
    if (isLast || !isEnterInField(event)) return;
    event.preventDefault();
    void set.stepTo(shown + 1);
  };
  const steps = sections.map((section, at) => {
    const isDone = at < shown && !section.hasError;
    return html`<li>
      <button
        type="button"
        class="step ${isDone ? 'done' : ''}"
        part="step"
        aria-current=${at === shown ? 'step' : nothing}
        @mousedown=${keepFocus}
        @click=${goTo(at)}
      >
        <span class="number" aria-hidden="true">${isDone ? checkIcon() : (at + 1).toLocaleString(locale)}</span>
        <span class="name" id="${id}-${at}-name">${section.heading}</span>${renderMark(section, locale)}
      </button>
    </li>`;
  });
  return html`<ol class="steps" part="steps">
      ${steps}
    </ol>
    <div @keydown=${keyDown}>${renderBodies(set, sections, 'group')}</div>
    <div class="step-buttons">
      <button type="button" class="button action" part="back-button" ?hidden=${!shown} @click=${goTo(shown - 1)}>
        ${chevronPreviousIcon()}${t(messages.back, {}, locale)}
      </button>
      <button type="button" class="button action next" part="next-button" ?hidden=${isLast} @click=${goTo(shown + 1)}>
        ${t(messages.next, {}, locale)}${chevronNextIcon()}
      </button>
    </div>`;
};

const renderPanel: SetRenderer = (set, [section], locale) => {
  const isOpen = set.shown === 0;
  const toggle = ({ currentTarget }: Event): void => {
    (currentTarget as HTMLElement).focus();
    set.toggle();
  };
  return html`<fieldset class="panel" part="section">
    <legend part="heading">
      <button
        type="button"
        class="fold"
        part="fold-button"
        aria-expanded=${isOpen}
        aria-controls=${set.id}
        @mousedown=${keepFocus}
        @click=${toggle}
      >
        ${chevronNextIcon()}${section.heading}${renderMark(section, locale)}
      </button>
    </legend>
    <div id=${set.id} ?hidden=${!isOpen}>${section.content}</div>
  </fieldset>`;
};

const RENDERERS: Record<Display, SetRenderer> = { tab: renderTabs, step: renderSteps, panel: renderPanel };

export const renderSet: SetRenderer = (set, sections, locale) => {
  if (Object.hasOwn(RENDERERS, set.display)) return RENDERERS[set.display](set, sections, locale);
  const known = Object.keys(RENDERERS).join(', ');
  throw new CrosshatchError('invalid', `A section has no display ${describeValue(set.display)}. Use ${known}.`);
};
