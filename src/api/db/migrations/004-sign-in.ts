import type { Migration } from '../migration.ts'

export const migration: Migration = () => [
  'alter table credentials add column address text',
  'alter table links add column channel text',

  `create table identities (
    issuer text not null,
    subject text not null,
    user_id integer not null references users,
    email_key text,
    primary key (issuer, subject),
    unique (user_id, issuer))`,

  `create table second_factors (
    user_id integer primary key references users,
    secret text not null,
    last_step bigint,
    recovery_hashes text not null)`,

  `create table known_networks (
    user_id integer not null references users,
    network text not null,
    signed_in_at bigint not null,
    primary key (user_id, network))`,

  'create table attempts (counter text primary key, clear_at bigint not null)',
  'create index attempts_by_time on attempts (clear_at)',
]
