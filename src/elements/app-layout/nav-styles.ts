import { css } from 'lit';

// The page's own rules for links and headings beat `::slotted`, unless a declaration is important.
export const navStyles = css`
  :host {
    position: relative;
    display: block;
    min-height: 0;
    padding: var(--_space);
    overflow: auto;
    overscroll-behavior: contain;
    scrollbar-width: thin;
  }

  nav,
  ul,
  li {
    display: flex;
    flex-direction: column;
    gap: 2px;
    margin: 0;
    padding: 0;
    list-style: none;
  }

  a + ul {
    padding-inline-start: calc(var(--_space) * 2);
  }

  a,
  ::slotted(a) {
    display: flex;
    align-items: center;
    gap: var(--_space);
    box-sizing: border-box;
    min-height: var(--_control-height);
    border-radius: var(--_radius);
    outline-offset: -2px;
    overflow-wrap: anywhere;
  }

  a {
    padding: 4px calc(var(--_space) * 1.5);
    color: var(--_text);
    text-decoration: none;
  }

  ::slotted(a) {
    padding: 4px calc(var(--_space) * 1.5) !important;
    color: var(--_text) !important;
    text-decoration: none !important;
  }

  ::slotted(a:focus-visible) {
    outline: var(--_focus-ring);
  }

  a:hover,
  ::slotted(a:hover) {
    background-image: linear-gradient(var(--_hover) 0 0);
  }

  a[aria-current],
  ::slotted(a[aria-current]:not([aria-current='false'])) {
    --_text: var(--_accent);
    background-color: var(--_selected);
    font-weight: 600;
  }

  [part='badge'] {
    flex: none;
    margin-inline-start: auto;
    color: var(--_muted);
    font-size: 0.86em;
    font-weight: 500;
    font-variant-numeric: tabular-nums;
  }

  [part='heading'] {
    margin: calc(var(--_space) * 1.5) calc(var(--_space) * 1.5) 2px;
    color: var(--_muted);
    font-size: 0.86em;
    font-weight: 600;
  }

  ::slotted(:is(h2, h3, h4)) {
    margin: calc(var(--_space) * 1.5) calc(var(--_space) * 1.5) 2px !important;
    color: var(--_muted) !important;
    font-size: 0.86em !important;
    font-weight: 600 !important;
  }

  ::slotted(hr) {
    margin: var(--_space) 0 !important;
    border: 0 !important;
    border-top: 1px solid var(--_border) !important;
  }

  [role='status'] {
    margin: var(--_space) calc(var(--_space) * 1.5);
    color: var(--_muted);
  }

  [role='status']:empty {
    position: absolute;
    margin: 0;
  }

  .search {
    position: relative;
    display: flex;
    align-items: center;
    margin-block-end: 6px;
    color: var(--_muted);
  }

  .search .icon {
    position: absolute;
    inset-inline-start: var(--_space);
  }

  input {
    width: 100%;
    height: var(--_control-height);
    padding-inline: calc(var(--_space) * 2 + 14px) var(--_space);
    border: 1px solid var(--_control-border);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: var(--_text);
    font: inherit;
  }

  input::placeholder {
    color: var(--_muted);
  }

  @media (pointer: coarse) {
    a,
    ::slotted(a) {
      min-height: 44px;
    }
  }

  @media (forced-colors: active) {
    a[aria-current],
    ::slotted(a[aria-current]) {
      border-inline-start: 3px solid Highlight;
    }
  }
`;
