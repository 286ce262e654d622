import { sql } from 'kysely'
import { refusal } from '../errors.ts'
import { DDL, type Migration } from './migration.ts'
import { type Db, exclusively, type Store } from './store.ts'

// In the order of their numbered names. The version of a database is how many it has had.
const migrations = Object.entries(
  import.meta.glob<Migration>('./migrations/*.ts', { eager: true, import: 'migration' }),
)
  .sort(([a], [b]) => (a < b ? -1 : 1))
  .map(([, migration]) => migration)

/** Brings the schema up to date, all or nothing. Processes that start together do it once between them. */
export async function migrate(store: Store): Promise<void> {
  // Looking first spares an up-to-date database the wait for a long write by another process.
  if ((await versionOf(store.db).catch(() => 0)) === migrations.length) return

  await exclusively(store, async (db) => {
    await sql`create table if not exists schema_version (version integer primary key)`.execute(db)
    const current = await versionOf(db)
    if (current > migrations.length) {
      throw refusal(
        'CONFLICT',
        `This database is from a newer Roledesk (schema version ${current}; this release knows ${migrations.length}). Upgrade Roledesk to open it.`,
      )
    }
    for (const [index, migration] of migrations.entries()) {
      if (index < current) continue
      for (const statement of migration(DDL[store.dialect.name])) await sql.raw(statement).execute(db)
      await db
        .insertInto('schema_version')
        .values({ version: index + 1 })
        .execute()
    }
  })
}

async function versionOf(db: Db): Promise<number> {
  const row = await db
    .selectFrom('schema_version')
    .select('version')
    .orderBy('version', 'desc')
    .executeTakeFirst()
  return row?.version ?? 0
}
