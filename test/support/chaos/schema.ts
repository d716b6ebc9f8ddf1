import { defineModel } from '../../../src/model/index.js';

/** The owner of the rows that all clients compete for. Every other row is written by its owner alone. */
export const EVERYONE = 'everyone';
/** More than one batch of an export holds. */
export const FIRST_ROWS = 1200;

/** A `name` never changes, and each write leaves a `mark` of its own. No constraint would stop a double. */
export const entry = defineModel({
  name: 'entry',
  version: 'version',
  fields: {
    name: { type: 'text', required: true },
    owner: { type: 'text', required: true },
    mark: { type: 'text', required: true },
    amount: { type: 'integer', min: 0 },
  },
});

/** The trigger keeps every committed write, so that one which is repeated or later overwritten still shows. */
export const migrations = {
  '1-entries': `
    create table entry (id serial primary key, version integer not null, name text, owner text, mark text, amount integer);
    create index on entry (owner);
    create table history (op text, id integer, version integer, name text, mark text);
    create function keep_history() returns trigger language plpgsql as $$
      declare written entry := case when tg_op = 'DELETE' then old else new end;
      begin
        insert into history values (tg_op, written.id, written.version, written.name, written.mark);
        return null;
      end $$;
    create trigger keep_history after insert or update or delete on entry for each row execute function keep_history();
    insert into entry (version, name, owner, mark)
      select 1, 'first-' || n, '${EVERYONE}', 'first-' || n from generate_series(1, ${FIRST_ROWS}) as n;`,
};
