import { html, type TemplateResult } from 'lit';

/** Draws a stroked path on a 16 × 16 canvas. A directional icon is mirrored in right-to-left text. */
export function icon(path: string, directional = false): TemplateResult {
  return html`<svg class="icon ${directional ? 'directional' : ''}" viewBox="0 0 16 16" aria-hidden="true">
    <path d=${path} />
  </svg>`;
}

/** Here and not in icons.ts, since it is the only one that a plain grid needs. */
export const alertIcon = (): TemplateResult => icon('M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M8 5v3.5M8 11v.01');
