// How the file is read: the settings, and the questions where two readings fit.
import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { t } from '../../i18n/translate.js';
import { SEPARATORS } from '../../transfer/csv/delimiter.js';
import { ENCODINGS } from '../../transfer/csv/encodings.js';
import type { ImportReading } from '../../transfer/import/types.js';
import { exampleText } from '../../transfer/table/example-text.js';
import type { TableChoice, TableDoubt } from '../../transfer/table/reading.js';
import { isBlank } from '../../transfer/table/table.js';
import { renderSelect, type Option } from './controls.js';
import { encodingName } from './encoding-names.js';
import type { ImportJob } from './import-job.js';
import { messages } from './messages.js';

type Setting = keyof ImportReading;

const SAMPLE_LENGTH = 48;
/** Stands for a setting that nothing in the file depends on, and that nobody chose. */
const AUTOMATIC = 'automatic';

const LABELS: Record<Setting, string> = {
  sheet: messages.sheet,
  headerRow: messages.headerRow,
  encoding: messages.encoding,
  separator: messages.separator,
  decimalMark: messages.numbers,
  dateOrder: messages.dates,
};

const VALUE_NAMES: Partial<Record<Setting, Record<string, string>>> = {
  headerRow: { 0: messages.none },
  separator: {
    ',': messages.comma,
    ';': messages.semicolon,
    '\t': messages.tab,
    '|': messages.pipe,
    '': messages.none,
  },
  decimalMark: { '.': messages.decimalPoint, ',': messages.decimalComma },
  dateOrder: { dmy: messages.dmy, mdy: messages.mdy, ymd: messages.ymd },
};

const QUESTIONS: Record<Setting, string> = {
  sheet: messages.whichSheet,
  headerRow: messages.whichHeader,
  encoding: messages.whichEncoding,
  separator: messages.whichSeparator,
  decimalMark: messages.whichValue,
  dateOrder: messages.whichValue,
};

const shortened = (text: string): string => (text.length > SAMPLE_LENGTH ? `${text.slice(0, SAMPLE_LENGTH)}…` : text);

function nameOf(setting: Setting, value: string, locale: string): string {
  const key = VALUE_NAMES[setting]?.[value];
  if (key) return t(key, {}, locale);
  if (setting === 'headerRow') return `${t(messages.line, {}, locale)} ${value}`;
  return setting === 'encoding' ? encodingName(value, locale) : value;
}

function optionsFor(setting: Setting, { contents }: ImportJob, locale: string): Option[] {
  const named = (values: string[]): Option[] => values.map((value) => [value, nameOf(setting, value, locale)]);
  switch (setting) {
    case 'sheet':
      return (contents.sheets ?? []).map(({ name, hidden }) => [
        name,
        hidden ? t(messages.hiddenSheet, { name }, locale) : name,
      ]);
    case 'headerRow': {
      const rows = contents.table.firstRows.map(({ line, cells }): Option => {
        return [String(line), `${line}: ${shortened(cells.filter((cell) => !isBlank(cell)).join(', '))}`];
      });
      return [...rows, ...named(['0'])];
    }
    case 'encoding':
      return named(ENCODINGS);
    case 'separator':
      return named([...SEPARATORS, '']);
    default:
      return named(Object.keys(VALUE_NAMES[setting]!));
  }
}

function renderSetting(setting: Setting, job: ImportJob, locale: string): TemplateResult {
  const { contents, plan, reading } = job;
  const detected: ImportReading = plan?.reading ?? { ...contents.table.reading, sheet: contents.sheet };
  const value = String(reading[setting] ?? detected[setting] ?? AUTOMATIC);
  const options = optionsFor(setting, job, locale);
  if (!options.some(([each]) => each === value)) {
    options.unshift([value, value === AUTOMATIC ? t(messages.automatic, {}, locale) : nameOf(setting, value, locale)]);
  }
  const label = t(LABELS[setting], {}, locale);
  const onChange = (chosen: string): unknown =>
    job.readAs({ [setting]: setting === 'headerRow' ? Number(chosen) : chosen });
  return html`<label><span class="muted">${label}</span>${renderSelect({ label, options, value, onChange })}</label>`;
}

export function renderSettings(job: ImportJob, locale: string): TemplateResult {
  const ofFormat: Setting[] =
    job.contents.format === 'csv' ? ['headerRow', 'encoding', 'separator'] : ['sheet', 'headerRow'];
  const settings: Setting[] = [...ofFormat, 'decimalMark', 'dateOrder'];
  return html`<div class="settings">${settings.map((setting) => renderSetting(setting, job, locale))}</div>`;
}

function renderChoice(setting: Setting, choice: TableChoice, job: ImportJob, locale: string): TemplateResult {
  const name = nameOf(setting, String(choice.options[setting]), locale);
  const example = shortened(exampleText(setting, choice.example, locale));
  const [main, aside] = setting === 'sheet' || setting === 'separator' || !example ? [name, example] : [example, name];
  const choose = ({ detail }: MouseEvent): void => {
    // The second half of a double click would answer the next question unseen.
    if (detail < 2) void job.readAs(choice.options);
  };
  return html`<button class="button choice" @click=${choose}>
    <bdi>${main}</bdi> ${aside === main ? nothing : html`<bdi class="muted">${aside}</bdi>`}
  </button>`;
}

/** One question at a time, since an answer about the sheet or the encoding may do away with the others. */
export function renderQuestion(doubts: readonly TableDoubt[], job: ImportJob, locale: string): unknown {
  const settings = Object.keys(QUESTIONS);
  const [doubt] = doubts.toSorted((a, b) => settings.indexOf(a.option) - settings.indexOf(b.option));
  if (!doubt) return nothing;
  const { column, value, choices } = doubt;
  const setting = doubt.option as Setting;
  const question = html`<div class="note question" role="group" aria-labelledby="question" tabindex="-1">
    <p id="question"><strong>${t(QUESTIONS[setting], { column, value }, locale)}</strong></p>
    <div class="row">${choices.map((choice) => renderChoice(setting, choice, job, locale))}</div>
  </div>`;
  // With buttons of its own, the next question takes the focus from the last answer, and is read out.
  return keyed(setting, question);
}
