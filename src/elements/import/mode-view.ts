// What is done with the rows: the mode, how records are matched, and the plan's warnings.
import { html, nothing, type TemplateResult } from 'lit';
import { alertIcon } from '../../core/icons.js';
import { fieldLabel } from '../../i18n/labels.js';
import { t } from '../../i18n/translate.js';
import type { Plan } from '../../transfer/import/plan.js';
import type { ImportMode, ImportWarning } from '../../transfer/import/types.js';
import { renderCheckbox, renderSegments, renderSelect, type Option } from './controls.js';
import type { ImportJob } from './import-job.js';
import { messages } from './messages.js';

const MODES: ImportMode[] = ['add', 'update', 'both'];

/** A list for each field that finds a record, and one more to add a field. */
function renderMatching(job: ImportJob, plan: Plan, locale: string): TemplateResult {
  const { model, stampColumn, options } = plan.input;
  const fields = job.matchableFields.map(({ name }): Option => [name, fieldLabel(model, name, locale)]);
  const hasStamps = stampColumn >= 0;
  const chosen = hasStamps && !options.matchBy?.length ? [] : plan.matchBy;
  const hasRoom = chosen.length > 0 && chosen.length < fields.length;
  const slots = chosen.length === 0 || hasRoom ? [...chosen, ''] : chosen;
  const renderSlot = (value: string, at: number): TemplateResult => {
    const label = t(at === 0 ? messages.matchBy : messages.alsoMatchBy, {}, locale);
    const blank = at === 0 ? hasStamps && messages.stamp : value ? messages.none : messages.alsoMatchBy;
    const free = fields.filter(([name]) => name === value || !chosen.includes(name));
    const onChange = (name: string): unknown => {
      const matchBy = at === 0 && !name ? [] : slots.with(at, name).filter(Boolean);
      return job.choose({ matchBy });
    };
    return renderSelect({ label, value, onChange, options: blank ? [['', t(blank, {}, locale)], ...free] : free });
  };
  return html`<div class="row matching">
    <span class="muted" aria-hidden="true">${t(messages.matchBy, {}, locale)}</span>${slots.map(renderSlot)}
  </div>`;
}

export function renderModes(job: ImportJob, plan: Plan, locale: string): TemplateResult {
  const { mayUpdate, repository } = job.target;
  const modes = renderSegments({
    name: 'mode',
    label: t(messages.mode, {}, locale),
    options: MODES.map((value) => ({ value, content: t(messages[value], {}, locale) })),
    value: job.stage === 'checking' ? (job.choices.mode ?? plan.mode) : plan.mode,
    onChange: (mode) => job.choose({ mode }),
  });
  const atomic = renderCheckbox(t(messages.atomic, {}, locale), !!job.choices.atomic, (checked) =>
    job.choose({ atomic: checked }),
  );
  return html`<div class="row modes" ?hidden=${!mayUpdate && !repository.batch}>
    ${mayUpdate ? modes : nothing} ${plan.mode === 'add' ? nothing : renderMatching(job, plan, locale)}
    ${repository.batch ? atomic : nothing}
  </div>`;
}

function renderCures({ code }: ImportWarning, job: ImportJob, plan: Plan, locale: string): unknown {
  const { overwrite = false, skipExisting = false } = job.choices;
  if (code === 'conflict') {
    return renderCheckbox(t(messages.overwrite, {}, locale), overwrite, (checked) =>
      job.choose({ overwrite: checked }),
    );
  }
  if (code !== 'existing') return nothing;
  const update = (): unknown => job.choose({ mode: 'both', skipExisting: false });
  return html`${renderCheckbox(t(messages.skipThem, {}, locale), skipExisting, (checked) => job.choose({ skipExisting: checked }))}
    <button class="button" ?hidden=${!job.target.mayUpdate || plan.mode !== 'add'} @click=${update}>
      ${t(messages.updateThem, {}, locale)}
    </button>`;
}

export function renderNote(kind: 'warning' | 'failure', text: string, cures: unknown = nothing): TemplateResult {
  return html`<div class="note ${kind}">
    <p role=${kind === 'failure' ? 'alert' : 'status'}>${alertIcon()}<bdi>${text}</bdi></p>
    ${cures}
  </div>`;
}

export function renderWarnings(job: ImportJob, plan: Plan, locale: string): unknown[] {
  return plan.warnings.map((warning) => {
    if (warning.code === 'ignoredColumn') return html`<p class="muted">${warning.message}</p>`;
    const kind = warning.code === 'missingColumn' ? 'failure' : 'warning';
    return renderNote(kind, warning.message, renderCures(warning, job, plan, locale));
  });
}
