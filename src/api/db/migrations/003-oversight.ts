import type { Migration } from '../migration.ts'

export const migration: Migration = () => [
  `create index audit_events_by_actor_and_action on audit_events (actor_id, action, at, id)
    where actor_id is not null`,
  'create index role_changes_by_undone on role_changes (undoes_id) where undoes_id is not null',

  `create table token_makers (
    token_id integer primary key references credentials on delete cascade,
    maker_id integer not null references credentials on delete cascade)`,
  'create index token_makers_by_maker on token_makers (maker_id)',

  `create table denials (
    permission text not null,
    user_id integer not null references users,
    times bigint not null,
    first_at bigint not null,
    last_at bigint not null,
    primary key (permission, user_id))`,
]
