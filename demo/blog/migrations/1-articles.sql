create table article (
  id serial primary key,
  version integer not null default 1,
  title text not null,
  text text not null,
  picture bytea,
  picture_text text,
  posted timestamptz not null default now()
);

insert into article (title, text) values
  ('Describe a record once', 'One small file says what an article is. The form, the checks and the REST routes all follow from it.'),
  ('Welcome', E'Anyone can read here, and anyone can leave a comment.\n\nTo write, log in as "author", with the password that the server printed at its first start.');
