create table comment (
  id serial primary key,
  article_id integer not null references article on delete cascade,
  name text not null,
  text text not null,
  posted timestamptz not null default now()
);

create index on comment (article_id);
