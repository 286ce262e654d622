import type { Migration } from '../migration.ts'

const SEARCH_INDEX = {
  sqlite: [
    `create virtual table user_search using fts5(
      search_text, content = 'users', content_rowid = 'id', tokenize = 'trigram case_sensitive 1')`,
    `create trigger user_search_insert after insert on users begin
      insert into user_search (rowid, search_text) values (new.id, new.search_text);
    end`,
    `create trigger user_search_update after update of search_text on users begin
      insert into user_search (user_search, rowid, search_text) values ('delete', old.id, old.search_text);
      insert into user_search (rowid, search_text) values (new.id, new.search_text);
    end`,
  ],
  postgres: [
    'create extension if not exists pg_trgm',
    'create index user_search on users using gin (search_text gin_trgm_ops)',
  ],
}

export const migration: Migration = ({ name, serial, sortKey }) => [
  `create table company (
    id integer primary key check (id = 1),
    name text not null,
    time_zone text not null,
    currency text not null,
    demo integer not null,
    revision bigint not null)`,
  `insert into company values (1, 'My company', 'UTC', 'USD', 0, 0)`,

  `create table users (
    id ${serial},
    email text not null,
    name text not null,
    title text,
    status text not null,
    created_at bigint not null,
    last_sign_in_at bigint,
    password_hash text,
    email_key ${sortKey} not null unique,
    name_key ${sortKey} not null,
    search_text text not null,
    sign_in_asc bigint generated always as (coalesce(last_sign_in_at, 9007199254740991)) stored,
    sign_in_desc bigint generated always as (coalesce(last_sign_in_at, -1)) stored)`,
  'create index users_by_name on users (name_key, id)',
  'create index users_by_email on users (email_key, id)',
  'create index users_by_status on users (status)',
  'create index users_by_creation on users (created_at, id)',
  'create index users_by_sign_in_asc on users (sign_in_asc, id)',
  'create index users_by_sign_in_desc on users (sign_in_desc, id)',
  ...SEARCH_INDEX[name],

  `create table grants (
    user_id integer not null references users,
    role_id text not null,
    expires_at bigint,
    primary key (user_id, role_id))`,
  'create index grants_by_role on grants (role_id, user_id, expires_at)',

  `create table custom_roles (
    id text primary key,
    title text not null,
    description text not null,
    permissions text not null,
    version integer not null)`,

  `create table custodians (
    user_id integer not null references users,
    custodian_id integer not null references users,
    primary key (user_id, custodian_id))`,

  `create table credentials (
    id ${serial},
    kind text not null,
    hash text not null unique,
    user_id integer not null references users,
    label text,
    scope text,
    method text,
    viewing_as_id integer references users,
    created_at bigint not null,
    expires_at bigint,
    last_used_at bigint)`,
  'create index credentials_by_user on credentials (user_id)',

  `create table links (
    hash text primary key,
    purpose text not null,
    user_id integer references users,
    issuer_id integer references users,
    issuer_token_id integer references credentials on delete cascade,
    expires_at bigint not null)`,
  'create index links_by_user on links (user_id)',

  `create table role_changes (id ${serial}, undoes_id integer references role_changes)`,

  `create table audit_events (
    id ${serial},
    at bigint not null,
    action text not null,
    actor_id integer references users,
    subject_id integer references users,
    reason text,
    "before" text not null,
    "after" text not null,
    detail text,
    role_change_id integer references role_changes)`,
  'create index audit_events_by_time on audit_events (at, id)',
  'create index audit_events_by_subject on audit_events (subject_id, at, id)',
  'create index audit_events_by_actor on audit_events (actor_id, at, id)',
  'create index audit_events_by_action on audit_events (action, at, id)',
  'create index audit_events_by_role_change on audit_events (role_change_id)',
]
