import type { Migration } from '../migration.ts'

const PERIOD = `opened_at bigint not null,
    opened_by integer references audit_events,
    closed_at bigint,
    closed_by integer references audit_events`

const GRANT_COLUMNS = 'id, user_id, role_id, expires_at, opened_at, opened_by, closed_at, closed_by'

const SEARCH_INDEX = {
  sqlite: [
    `create virtual table resource_search using fts5(
      search_text, content = 'resources', content_rowid = 'id', tokenize = 'trigram case_sensitive 1')`,
    `create trigger resource_search_insert after insert on resources begin
      insert into resource_search (rowid, search_text) values (new.id, new.search_text);
    end`,
    `create trigger resource_search_update after update of search_text on resources begin
      insert into resource_search (resource_search, rowid, search_text) values ('delete', old.id, old.search_text);
      insert into resource_search (rowid, search_text) values (new.id, new.search_text);
    end`,
  ],
  postgres: ['create index resource_search on resources using gin (search_text gin_trgm_ops)'],
}

export const migration: Migration = ({ name, serial, sortKey }) => [
  `create table teams (
    id ${serial},
    name text not null,
    name_key ${sortKey} not null,
    description text not null,
    managed integer not null default 0,
    deleted_at bigint)`,
  'create index teams_by_name on teams (name_key, id)',
  `create table team_facts (
    id ${serial},
    team_id integer not null references teams,
    name text not null,
    description text not null,
    ${PERIOD})`,
  'create index team_facts_by_team on team_facts (team_id, closed_at)',

  `create table membership_facts (
    id ${serial},
    user_id integer not null references users,
    team_id integer not null references teams,
    owner integer not null,
    expires_at bigint,
    ${PERIOD})`,
  'create index membership_facts_by_user on membership_facts (user_id, closed_at, team_id, expires_at, owner)',
  'create index membership_facts_by_team on membership_facts (team_id, closed_at, user_id, expires_at)',
  'create index membership_facts_of_owners on membership_facts (team_id, closed_at) where owner = 1',
  'create index membership_facts_by_end on membership_facts (expires_at) where closed_at is null and expires_at is not null',

  `create table resources (
    id ${serial},
    resource ${sortKey} not null unique,
    type text not null,
    title text not null,
    title_key ${sortKey} not null,
    search_text text not null,
    removed_at bigint,
    changed_by integer references audit_events)`,
  'create index resources_by_title on resources (title_key, id)',
  'create index resources_by_type on resources (type, title_key, id)',
  ...SEARCH_INDEX[name],

  // SQLite can neither let a column be null nor change a key, so these two tables are made again.
  'alter table grant_facts rename to former_grant_facts',
  `create table grant_facts (
    id ${serial},
    user_id integer references users,
    team_id integer references teams,
    role_id text not null,
    resource text not null default '',
    expires_at bigint,
    ${PERIOD},
    check ((user_id is null) <> (team_id is null)))`,
  `insert into grant_facts (${GRANT_COLUMNS}) select ${GRANT_COLUMNS} from former_grant_facts order by id`,
  'drop table former_grant_facts',
  ...(name === 'postgres'
    ? [`select setval(pg_get_serial_sequence('grant_facts', 'id'), max(id)) from grant_facts`]
    : []),
  'create index grant_facts_by_user on grant_facts (user_id, closed_at, role_id, resource, expires_at) where user_id is not null',
  'create index grant_facts_by_team on grant_facts (team_id, closed_at, role_id, resource, expires_at) where team_id is not null',
  'create index grant_facts_open on grant_facts (role_id, resource, team_id, user_id, expires_at, closed_at) where closed_at is null',
  'create index grant_facts_by_role on grant_facts (role_id, opened_at)',
  `create index grant_facts_by_resource on grant_facts (resource, closed_at, id) where resource <> ''`,
  'create index grant_facts_by_end on grant_facts (expires_at) where closed_at is null and expires_at is not null',

  'alter table denials rename to former_denials',
  `create table denials (
    permission text not null,
    user_id integer not null references users,
    times bigint not null,
    first_at bigint not null,
    last_at bigint not null,
    resource text not null default '',
    primary key (permission, user_id, resource))`,
  `insert into denials select permission, user_id, times, first_at, last_at, '' from former_denials`,
  'drop table former_denials',

  `alter table policy_facts add column resource_types text not null default '{}'`,
  // No foreign key, because a backup brings the log back before the teams.
  'alter table audit_events add column team_id integer',
  'create index audit_events_by_team on audit_events (team_id, at, id) where team_id is not null',
  ...(name === 'postgres' ? ['analyze grant_facts'] : []),
]
