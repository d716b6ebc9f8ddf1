import { css, html, type TemplateResult } from 'lit';
import { MAX_SERIES } from './limits.js';

const HUES = 8;

/** The theme, in the words of a canvas. */
export interface Look {
  text: string;
  grid: string;
  surface: string;
  font: { family: string; size: number };
  isRtl: boolean;
  /** By the index of a series or slice. */
  paints: { solid: string; soft: string; faint: string }[];
}

export const paletteStyles = css`
  .hue-0 {
    --_hue: var(--x-chart-color-1, var(--_accent));
  }

  .hue-1 {
    --_hue: var(--x-chart-color-2, light-dark(#d97a0b, #f5b061));
  }

  .hue-2 {
    --_hue: var(--x-chart-color-3, light-dark(#12917f, #4fcfbb));
  }

  .hue-3 {
    --_hue: var(--x-chart-color-4, light-dark(#cf3f6b, #f584a7));
  }

  .hue-4 {
    --_hue: var(--x-chart-color-5, light-dark(#8a55d0, #c49df5));
  }

  .hue-5 {
    --_hue: var(--x-chart-color-6, light-dark(#6c9419, #b0d45f));
  }

  .hue-6 {
    --_hue: var(--x-chart-color-7, light-dark(#1c96cf, #62cdf5));
  }

  .hue-7 {
    --_hue: var(--x-chart-color-8, light-dark(#8f6a4c, #c9a98d));
  }

  .paint {
    color: var(--_hue);
    forced-color-adjust: none;
  }

  .shade-1 {
    color: light-dark(color-mix(in oklab, var(--_hue) 55%, #fff), color-mix(in oklab, var(--_hue) 74%, #000));
  }

  .shade-2 {
    color: light-dark(color-mix(in oklab, var(--_hue) 72%, #000), color-mix(in oklab, var(--_hue) 50%, #fff));
  }

  .shade-3 {
    color: color-mix(in oklab, var(--_hue) 45%, #777);
  }

  .shade-4 {
    color: color-mix(in oklab, var(--_hue) 30%, var(--_text));
  }

  .probes {
    position: absolute;
    color: var(--_muted);
    border: 0 solid var(--_border);
    background-color: var(--_surface);
    visibility: hidden;
  }

  .probes:dir(rtl) {
    order: 1;
  }

  .probes .paint {
    border: 0 solid color-mix(in srgb, currentColor 60%, transparent);
    background-color: color-mix(in srgb, currentColor 22%, transparent);
  }

  /* A canvas cannot follow CSS. The end of a transition tells of a new theme, however it came about. */
  .probes,
  .probes .paint {
    transition-behavior: allow-discrete;
    transition-duration: 1ms;
    transition-property: color, background-color, border-color, font-family, font-size, order;
  }
`;

/** Gives each series a colour, which it keeps while filters make others come and go. */
export class Palette {
  #slots = new Map<string, number>();
  #keys: readonly string[] = [];

  assign(keys: readonly string[]): void {
    const isRelated = keys.some((key) => this.#slots.has(key));
    if (!isRelated || new Set([...this.#slots.keys(), ...keys]).size > MAX_SERIES) this.#slots = new Map();
    for (const key of keys) if (!this.#slots.has(key)) this.#slots.set(key, this.#slots.size);
    this.#keys = keys;
  }

  /** The classes that give an element this key's colour. */
  classOf(key: string): string {
    const slot = this.#slots.get(key) ?? 0;
    return `paint hue-${slot % HUES} shade-${Math.floor(slot / HUES)}`;
  }

  renderProbes(onChange: () => void): TemplateResult {
    return html`<div class="probes" @transitionend=${onChange}>
      ${this.#keys.map((key) => html`<i class=${this.classOf(key)}></i>`)}
    </div>`;
  }

  read(root: ParentNode): Look {
    const probes = root.querySelector('.probes')!;
    // A transition that is under way would give the colour that it started from.
    for (const transition of probes.getAnimations({ subtree: true })) transition.finish();
    const style = getComputedStyle(probes);
    return {
      text: style.color,
      grid: style.borderTopColor,
      surface: style.backgroundColor,
      font: { family: style.fontFamily, size: Math.round(parseFloat(style.fontSize) * 0.86) },
      isRtl: style.direction === 'rtl',
      paints: [...probes.children].map((probe) => {
        const { color, borderTopColor, backgroundColor } = getComputedStyle(probe);
        return { solid: color, soft: borderTopColor, faint: backgroundColor };
      }),
    };
  }
}
