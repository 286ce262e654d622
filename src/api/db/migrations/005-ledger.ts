import type { Migration } from '../migration.ts'
import { rebuildCustody } from './005-ledger/custody.ts'
import { rebuildPeople } from './005-ledger/people.ts'
import { rebuildRoles } from './005-ledger/roles.ts'

const PERIOD = `opened_at bigint not null,
    opened_by integer references audit_events,
    closed_at bigint,
    closed_by integer references audit_events`

// The tables of the present are dropped, not added to: a server of the release before would take closed facts for open ones.
export const migration: Migration = ({ name, serial }) => [
  'alter table users add column leaves_at bigint',
  'alter table users add column erased_at bigint',
  'alter table users add column locked_out integer not null default 0',
  `create index users_by_leaving on users (leaves_at) where leaves_at is not null and status <> 'DEACTIVATED'`,
  'alter table audit_events add column source text',
  'alter table audit_events add column token_name text',
  'alter table custodians add column first_event integer not null default 0',
  'alter table custodians add column latest_event integer not null default 0',
  'alter table custodians add column set_address integer not null default 1',
  'create index custodians_by_custodian on custodians (custodian_id)',
  'create table failed_sign_ins (user_id integer primary key, times bigint not null, last_at bigint not null)',

  `create table grant_facts (
    id ${serial},
    user_id integer not null references users,
    role_id text not null,
    expires_at bigint,
    ${PERIOD})`,
  `create table standing_facts (
    id ${serial},
    user_id integer not null references users,
    status text not null,
    name text not null,
    email text not null,
    leaves_at bigint,
    ${PERIOD})`,
  `create table role_facts (
    id ${serial},
    role_id text not null,
    title text not null,
    description text not null,
    permissions text not null,
    custom integer not null,
    version integer not null,
    ${PERIOD})`,
  `create table policy_facts (id ${serial}, permissions text not null, ${PERIOD})`,

  // A backup that has just been restored has no statistics, and the steps below would scan for each batch.
  ...(name === 'postgres' ? ['analyze users, grants, custodians, audit_events'] : []),
  rebuildPeople,
  rebuildRoles,
  rebuildCustody,
  'drop table grants',
  'drop table custom_roles',

  // Each index that the present is read from leads straight to the open facts, however many are closed.
  'create index grant_facts_by_user on grant_facts (user_id, closed_at, role_id, expires_at)',
  'create index grant_facts_open on grant_facts (role_id, user_id, expires_at, closed_at) where closed_at is null',
  'create index grant_facts_by_role on grant_facts (role_id, opened_at)',
  'create index grant_facts_by_end on grant_facts (expires_at) where closed_at is null and expires_at is not null',
  'create index standing_facts_by_user on standing_facts (user_id, closed_at)',
  'create unique index role_facts_open on role_facts (role_id) where closed_at is null',
  ...(name === 'postgres' ? ['analyze grant_facts, standing_facts, role_facts'] : []),
]
