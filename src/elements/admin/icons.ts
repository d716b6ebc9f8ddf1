import { html, type TemplateResult } from 'lit';

const chevron = (path: string): TemplateResult =>
  html`<svg class="icon directional" viewBox="0 0 16 16" aria-hidden="true"><path d=${path}></path></svg>`;

export const backIcon = (): TemplateResult => chevron('M10 4 6 8l4 4');
export const onwardIcon = (): TemplateResult => chevron('m6 4 4 4-4 4');
