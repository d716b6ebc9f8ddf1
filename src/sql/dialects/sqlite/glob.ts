// `like` and `lower` know the case of ASCII only, so a pattern for `glob` lists each letter's forms.
import { sql } from 'kysely';
import { MARKS, type Spelling } from '../../../data/query/letters.js';
import type { Sql } from '../../database.js';
import { writtenOut } from '../texts.js';

const EACH_MARK = MARKS.replace(/(.)-(.)/g, (_, first: string, last: string) => {
  const start = first.charCodeAt(0);
  return String.fromCharCode(...Array.from({ length: last.charCodeAt(0) - start + 1 }, (_, at) => start + at));
});

const placeOf = (forms: string): string => ([...forms].length > 1 || '*?['.includes(forms) ? `[${forms}]` : forms);

/** A pattern cannot skip characters, so the few texts that have marks lose them one kind at a time. */
function withoutMarks(text: Sql): Sql {
  const stripped = sql`with recursive unmarked(rest, marks) as (
      select ${text}, ${EACH_MARK} union all
      select replace(rest, substr(marks, 1, 1), ''), substr(marks, 2) from unmarked where marks <> ''
    ) select rest from unmarked where marks = ''`;
  const isBeyondAscii = sql`length(${text}) <> length(cast(${text} as blob))`;
  return sql`iif(${isBeyondAscii} and ${text} glob ${`*[${MARKS}]*`}, (${stripped}), ${text})`;
}

export function spells(text: Sql, spelling: Spelling): Sql {
  const { places, isAtStart, skipsMarks } = spelling;
  const pattern = `${isAtStart ? '' : '*'}${places.map(placeOf).join('')}*`;
  return sql`${writtenOut(skipsMarks ? withoutMarks(text) : text, spelling)} glob ${pattern}`;
}
