import { repositoryContract } from '../../src/testing/index.js';

export { person, team } from '../../src/testing/sample-models.js';

/** Runs the shipped contract. `open` gives empty `people` and `teams`; `runs` is how many queries to generate. */
export function keepsTheSourceContract(open, runs = 100) {
  describe('keeps the contract:', () => {
    for (const { name, run } of repositoryContract(open, { runs })) it(name, run);
  });
}

export const SCHEMA = `
  drop table if exists guest, person, team;
  create table team (code text primary key, name text, budget numeric(12, 2));
  create table person (
    id integer generated always as identity primary key, version integer not null,
    name text not null, nick varchar(40), note text, secret text, age integer, score float8, salary numeric(30, 2),
    active boolean, hired date, "left" date, seen timestamptz, starts time, extra jsonb,
    job text, tags text[],
    "bossId" integer references person, team_code text references team, home jsonb, offices json,
    photo bytea, papers bytea, badge text
  );
  create table guest (person integer references person, team text references team, place integer);`;

const portableSchema = ({ id, decimal, datetime, json, bytes }) => `
  drop table if exists guest;
  drop table if exists person;
  drop table if exists team;
  create table team (code varchar(20) primary key, name text, budget numeric(12, 2));
  create table person (
    id integer primary key ${id}, version integer not null,
    name text not null, nick varchar(40), note text, secret text, age integer, score double, salary ${decimal},
    active boolean, hired date, \`left\` date, seen ${datetime}, starts time, extra ${json},
    job text, tags ${json}, bossId integer, team_code varchar(20), home ${json}, offices ${json},
    photo ${bytes}, papers ${bytes}, badge text,
    foreign key (bossId) references person (id), foreign key (team_code) references team (code)
  );
  create table guest (
    person integer, team varchar(20), place integer,
    foreign key (person) references person (id), foreign key (team) references team (code)
  );`;

export const SCHEMAS = {
  postgres: SCHEMA,
  sqlite: `pragma foreign_keys = off;
    ${portableSchema({ id: 'autoincrement', decimal: 'text', datetime: 'datetime', json: 'text', bytes: 'blob' })}`,
  mysql: `set foreign_key_checks = 0;
    ${portableSchema({ id: 'auto_increment', decimal: 'decimal(30, 2)', datetime: 'datetime(3)', json: 'json', bytes: 'longblob' })}`,
};

export const PERSON_TABLE = {
  table: 'person',
  columns: { teamCode: 'team_code' },
  links: { guestOf: { table: 'guest', from: 'person', to: 'team', position: 'place' } },
};
