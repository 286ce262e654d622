import { sql } from 'kysely'
import { SCHEMA_VERSION } from '../src/api/db/migrate.ts'
import type { Store } from '../src/api/db/store.ts'
import { storedTablesAt } from '../src/api/domains/backup/catalog.ts'
import { fillCompany } from '../src/api/domains/demo/fill-company.ts'
import { issueLink } from '../src/api/domains/sign-in/links.ts'
import { issueToken } from '../src/api/domains/tokens/issue-token.ts'
import { COMMAND_LINE } from '../src/api/ledger/caller.ts'
import { newcomer } from '../src/api/ledger/changes/change.ts'
import { savePerson } from '../src/api/ledger/changes/save.ts'
import { loadPersonByEmail } from '../src/api/ledger/evaluator/people.ts'
import { transact } from '../src/api/ledger/transaction.ts'
import { defaultPolicy } from '../src/policy/index.ts'

const NOW = Date.UTC(2026, 0, 1)

/** Text that a careless copy would change. */
const AWKWARD = '{"a":1}\n\u2028 \\ \' Łucja 😀'

/** Fills an empty SQLite database with a company that has a row in every table. Gives its administrator's token. */
export async function fillEveryTable(store: Store, size = { users: 6, orders: 4 }) {
  const core = { ...store, policy: defaultPolicy, now: () => NOW }
  const email = await fillCompany(core, { ...size, until: NOW })
  const { secret } = await transact(core, COMMAND_LINE, async (tx) => {
    const admin = await loadPersonByEmail(tx, email)
    const profile = { name: 'Zoë Ørsted', email: 'zoe@example.com', title: '007' }
    const zoe = await savePerson(tx, { person: newcomer(profile, 'ACTIVE') })
    await tx.db.updateTable('audit_events').set({ reason: AWKWARD }).where('id', '=', 1).execute()
    await issueLink(tx, zoe, 'SIGN_IN')
    return issueToken(tx, admin, { name: 'Sample', scope: null, expiresAt: null })
  })

  // By type alone, so that a table added tomorrow is covered too.
  for (const table of storedTablesAt(store.dialect, SCHEMA_VERSION)) {
    const { rows } = await sql<{
      name: string
      type: string
    }>`select name, type from pragma_table_info(${table})`.execute(store.db)
    const values = rows.map(({ type }) => (/int/i.test(type) ? sql`1` : sql`'[]'`))
    await sql`insert into ${sql.id(table)} (${sql.join(rows.map(({ name }) => sql.id(name)))})
      select ${sql.join(values)} where not exists (select 1 from ${sql.id(table)})`.execute(store.db)
  }
  return secret
}
