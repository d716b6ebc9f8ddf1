import { css } from 'lit';

/**
 * The theme. Each public `--x-*` token is read into a private name with its default, and is never declared here,
 * so that a value set anywhere above an element reaches it.
 *
 * @cssprop --x-font-family - The typeface. The default is the system's.
 * @cssprop --x-font-size - The size of text.
 * @cssprop --x-text-color - Text and icons.
 * @cssprop --x-muted-color - Hints, headers and other secondary text.
 * @cssprop --x-surface-color - The background of rows and controls.
 * @cssprop --x-subtle-color - The background of headers and bars.
 * @cssprop --x-raised-color - The background of menus, pop-ups and dialogs.
 * @cssprop --x-border-color - Dividing lines.
 * @cssprop --x-control-border-color - The outline of fields and buttons.
 * @cssprop --x-accent-color - Primary buttons, check marks and the selected tab.
 * @cssprop --x-on-accent-color - Text on the accent and danger colours.
 * @cssprop --x-danger-color - Errors and destructive actions.
 * @cssprop --x-success-color - What went well.
 * @cssprop --x-match-color - Behind the words that a search found.
 * @cssprop --x-warning-color - What needs attention.
 * @cssprop --x-hover-color - The tint over what is under the pointer.
 * @cssprop --x-selected-color - The tint over what is selected.
 * @cssprop --x-focus-ring - The `outline` of what has the keyboard's focus.
 * @cssprop --x-shadow - The `box-shadow` of menus, pop-ups and dialogs.
 * @cssprop --x-radius - The rounding of corners.
 * @cssprop --x-space - The unit of padding and gaps.
 * @cssprop --x-control-height - The height of fields and buttons.
 * @cssprop --x-field-width - The width of fields. By default it is `14em`, or more for a kind that needs it.
 * @cssprop --x-duration - The length of transitions. It is zero where the user asks for reduced motion.
 */
export const tokens = css`
  :host {
    --_font-size: var(--x-font-size, 0.875rem);
    --_text: var(--x-text-color, light-dark(#1b2130, #e4e7ee));
    --_muted: var(--x-muted-color, light-dark(#5a6376, #a0a8b9));
    --_surface: var(--x-surface-color, light-dark(#fff, #171a21));
    --_subtle: var(--x-subtle-color, light-dark(#f6f7f9, #1e222b));
    --_raised: var(--x-raised-color, light-dark(#fff, #252a35));
    --_border: var(--x-border-color, light-dark(#e1e4ea, #303644));
    --_control-border: var(--x-control-border-color, light-dark(#8b93a4, #6b7488));
    --_accent: var(--x-accent-color, light-dark(#2f55d4, #8fa8ff));
    --_on-accent: var(--x-on-accent-color, light-dark(#fff, #10131a));
    --_danger: var(--x-danger-color, light-dark(#bd2635, #ff8f98));
    --_success: var(--x-success-color, light-dark(#14713f, #5fd394));
    --_warning: var(--x-warning-color, light-dark(#8a5600, #f0bb5a));
    --_hover: var(--x-hover-color, color-mix(in srgb, var(--_text) 5%, transparent));
    --_selected: var(--x-selected-color, color-mix(in srgb, var(--_accent) 11%, transparent));
    --_focus-ring: var(--x-focus-ring, 2px solid var(--_accent));
    --_shadow: var(--x-shadow, 0 1px 2px #0000001a, 0 8px 28px light-dark(#1b213024, #0009));
    --_radius: var(--x-radius, 6px);
    --_space: var(--x-space, 8px);
    --_control-height: var(--x-control-height, 32px);
    --_duration: var(--x-duration, 120ms);
  }

  @media (prefers-reduced-motion) {
    :host {
      --_duration: 0s;
    }
  }
`;
