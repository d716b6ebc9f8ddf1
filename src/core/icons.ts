import { html, type TemplateResult } from 'lit';

/** Draws a stroked path on a 16 × 16 canvas. A directional icon is mirrored in right-to-left text. */
export function icon(path: string, directional = false): TemplateResult {
  return html`<svg class="icon ${directional ? 'directional' : ''}" viewBox="0 0 16 16" aria-hidden="true">
    <path d=${path} />
  </svg>`;
}

export const alertIcon = (): TemplateResult => icon('M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M8 5v3.5M8 11v.01');
export const checkIcon = (): TemplateResult => icon('M3 8.5l3.5 3.5L13 4.5');
export const chevronDownIcon = (): TemplateResult => icon('M4 6l4 4 4-4');
export const chevronNextIcon = (): TemplateResult => icon('M6 4l4 4-4 4', true);
export const chevronPreviousIcon = (): TemplateResult => icon('M10 4L6 8l4 4', true);
export const closeIcon = (): TemplateResult => icon('M4 4l8 8M12 4l-8 8');
export const copyIcon = (): TemplateResult => icon('M6 6h7.5v7.5H6zM3.5 10h-1V2.5H10v1');
export const downloadIcon = (): TemplateResult => icon('M8 2.5V10M5 7l3 3 3-3M3 13h10');
export const editIcon = (): TemplateResult => icon('M3 13l.5-3L11 2.5 13.5 5 6 12.5z');
export const gripIcon = (): TemplateResult => icon('M6 4v.3M10 4v.3M6 8v.3M10 8v.3M6 12v.3M10 12v.3');
export const moreIcon = (): TemplateResult => icon('M8 3.3v.4M8 7.8v.4M8 12.3v.4');
export const plusIcon = (): TemplateResult => icon('M8 3v10M3 8h10');
export const refreshIcon = (): TemplateResult => icon('M13 8a5 5 0 1 1-1.5-3.6L13 6M13 2.5V6H9.5');
export const searchIcon = (): TemplateResult => icon('M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9M10.5 10.5l3 3');
export const trashIcon = (): TemplateResult => icon('M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9');
export const uploadIcon = (): TemplateResult => icon('M8 10V2.5M5 5.5l3-3 3 3M3 13h10');

const EYE = 'M1.5 8S4 3.5 8 3.5 14.5 8 14.5 8 12 12.5 8 12.5 1.5 8 1.5 8M8 6.3a1.7 1.7 0 1 0 0 3.4 1.7 1.7 0 0 0 0-3.4';
const STRIKE = 'M2.5 13.5l11-11';

export const eyeIcon = (isStruck = false): TemplateResult => icon(isStruck ? EYE + STRIKE : EYE);
