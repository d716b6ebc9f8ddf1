import { readingContract } from './reading.js';
import { writingContract } from './writing.js';

export { person, PERSON_TABLE, SCHEMA, team } from './models.js';

/** What every repository must do. `open` gives empty `people` and `teams`; `runs` is how many queries to generate. */
export function keepsTheSourceContract(open, runs = 200) {
  describe('reading', () => readingContract(open, runs));
  describe('writing', () => writingContract(open));
}
