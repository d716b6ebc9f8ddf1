// What the "rich" case draws in three columns of every grid.
import { html } from 'lit';

export const RICH_CELLS = {
  email: ({ email }) => html`<a href="mailto:${email}">${email}</a>`,
  team: ({ team }) => html`<b>${team}</b>`,
  score: ({ score }) => html`<span><i>${score}</i> of 100</span>`,
};

export const FROZEN = ['id', 'name'];

/** The search that users write for a grid that has none. */
export const matches = (paths, text) => (row) => paths.some((path) => String(row[path]).toLowerCase().includes(text));
