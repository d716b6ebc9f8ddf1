// A small database with the traits of those that people already have.

/** The script for a database of `useDatabase`. */
export function oldSchema({ dialect, serial }) {
  const script = `
    create table "Country" ("CountryCode" char(2) primary key, "Name" varchar(40) not null unique);
    create table customers (
      customer_id smallint primary key,
      company_name varchar(12) not null,
      status varchar(8) not null default 'new' check (status in ('new', 'in debt')),
      is_vip integer not null default 0 check (is_vip in (0, 1)),
      credit decimal(7, 2) not null default 4.99,
      twice decimal(9, 2) generated always as (credit * 2) stored,
      added timestamp not null default current_timestamp,
      logo ${dialect === 'postgres' ? 'bytea' : 'blob'},
      country char(2),
      birth_country varchar(40),
      referred_by smallint,
      foreign key (country) references "Country" ("CountryCode"),
      foreign key (birth_country) references "Country" ("Name"),
      foreign key (referred_by) references customers (customer_id));
    create table tags (id ${serial}, label varchar(9) not null);
    create table customer_tags (customer_id smallint, tag_id integer, primary key (customer_id, tag_id),
      foreign key (customer_id) references customers (customer_id), foreign key (tag_id) references tags (id));
    create table orders (id ${serial}, customer_id smallint not null, ship_name varchar(20),
      foreign key (customer_id) references customers (customer_id));
    create table order_lines (order_id integer, line_no integer, quantity integer not null,
      primary key (order_id, line_no), foreign key (order_id) references orders (id));
    create table complaints (id ${serial}, line_no integer, order_id integer, notes text,
      foreign key (order_id, line_no) references order_lines (order_id, line_no));
    create table visits (page varchar(9), day date);
    create view rich as select customer_id, company_name from customers where credit > 100;
    create table "__proto__" ("select" integer primary key, "Unit Price" integer, "a.b" integer, "a_b" integer,
      "__proto__" integer, "constructor" integer, "2024" integer, "-x,y" integer, "it's" integer);
    create table "sales.2024" (id ${serial}, "NET_TOTAL" integer);

    insert into "Country" values ('FI', 'Finland');
    insert into customers (customer_id, company_name, credit, country) values (7, 'Acme', 500, 'FI');
    insert into tags (label) values ('red'), ('blue');
    insert into orders (customer_id) values (7);
    insert into order_lines values (1, 1, 5), (1, 2, 6);
    insert into visits values ('home', null), ('home', null), ('shop', '2026-01-31')`;
  return dialect === 'mysql' ? script.replaceAll('"', '`') : script;
}
