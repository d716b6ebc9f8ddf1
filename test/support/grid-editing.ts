// What the tests of editing and of ranges share.
import { fixture } from '@open-wc/testing';
import { arraySource } from '../../src/data/index.js';
import { defineModel } from '../../src/model/index.js';
import { cellAt, gridWith, partsOf, people } from './grid.js';
import { click, press, type } from './input.js';

export const person = defineModel({
  name: 'person',
  title: 'name',
  version: 'version',
  fields: {
    name: { type: 'text', required: true },
    team: { type: 'enum', values: ['Red', 'Green', 'Blue'] },
    age: { type: 'integer', min: 0, max: 120 },
  },
});

export const editableGrid = (properties = {}, ...rest) =>
  gridWith(
    { items: people(30), model: person, columns: ['name', 'age', 'team'], editable: true, ...properties },
    ...rest,
  );

/** A repository of people that lists its `updates`. Each first awaits `beforeUpdate`, which may throw. */
export function repository(count = 30) {
  const inner = arraySource(
    people(count).map((item) => ({ ...item, version: 1 })),
    person,
  );
  const source = {
    ...inner,
    inner,
    updates: [],
    beforeUpdate: undefined,
    async update(key, changes, version) {
      source.updates.push([key, changes, version]);
      await source.beforeUpdate?.(key);
      return inner.update(key, changes, version);
    },
  };
  return source;
}

export const editorsOf = (grid) => partsOf(grid, 'editor');
export const messageOf = (grid) =>
  partsOf(grid, 'edit-message').find((each) => each.matches(':popover-open'))?.textContent;
export const buttonOf = (grid, label) =>
  partsOf(grid, 'button').find(({ textContent }) => textContent.trim() === label);
export const wordsOf = (grid, part) => partsOf(grid, part)[0]?.textContent.replace(/\s+/g, ' ').trim();

export async function pressIn(grid, ...chords) {
  for (const chord of chords) {
    await press(chord);
    await grid.whenSettled();
  }
}

export async function clickIn(grid, target, options = undefined) {
  await click(target, options);
  await grid.whenSettled();
}

/** Types over a cell, and presses keys. */
export async function typeOver(grid, index, key, text, ...chords) {
  cellAt(grid, index, key).focus();
  await type(text);
  await pressIn(grid, ...chords);
}

/** Pastes through the real clipboard. */
export async function paste(grid, text) {
  const area = Object.assign(await fixture('<textarea style="position: fixed; top: 0"></textarea>'), { value: text });
  area.focus();
  area.select();
  await press('Control+c');
  area.hidden = true;
  grid.focus();
  await pressIn(grid, 'Control+v');
}
