import { sql } from 'kysely'
import { hasMailboxOf } from '../../../ledger/addresses.ts'
import type { Effect } from '../../../ledger/changes/effect.ts'
import { hasStatus, userIdsWhere } from '../../../ledger/evaluator/in-sql.ts'
import type { Transaction } from '../../../ledger/transaction.ts'
import { keyStem, PAST_STEM } from '../../../values/sort-key.ts'
import { isStorable } from '../../../values/text.ts'
import type { Entry } from '../layouts/layout.ts'
import type { UserField } from '../layouts/users.ts'
import type { Findings } from './findings.ts'
import { PROBLEM_HEADING } from './skipped-file.ts'

const MOST_LISTED = 1000

type Namesake = { id: number; name: string; stem: string }

export interface AbsentPeople {
  /** For everybody whom a line names. */
  named: Set<number>
  /** Looks for people who have the name of someone whom the file creates. */
  seeNewcomers(lines: [Entry<UserField>, Effect][]): Promise<void>
  report(): Promise<void>
}

/** Finds the active people whom a file leaves out. One of them may be in it after all, under a new address. */
export async function absentPeople(
  tx: Transaction,
  findings: Findings<UserField>,
  hiddenAddresses: string[],
): Promise<AbsentPeople> {
  const { db, dialect } = tx
  const last = await db.selectFrom('users').select('id').orderBy('id', 'desc').limit(1).executeTakeFirst()
  // The import changes nobody whom it does not name, so of those people this is as true at its end as now.
  const wasActive = sql<boolean>`users.id <= ${last?.id ?? 0} and ${hasStatus(tx, 'ACTIVE')}`
  const named = new Set(await userIdsWhere(tx, hasMailboxOf(tx, hiddenAddresses.filter(isStorable))))
  /** The line of each one's namesake, and no more: after a change of domain, everybody has one. */
  const namesakes = new Map<number, number>()
  /** How that line spells the name, where it differs. */
  const spellings = new Map<number, string>()

  async function warnOfNamesakes(unnamed: [id: number, line: number][]): Promise<void> {
    if (unnamed.length === 0) return
    const [id, line] = unnamed.reduce((first, other) => (other[1] < first[1] ? other : first))
    const { name, email } = await db
      .selectFrom('users')
      .select(['name', 'email'])
      .where('id', '=', id)
      .executeTakeFirstOrThrow()
    const text = `Line ${line}: ${spellings.get(id) ?? name} is new, but has the same name as ${email}, whom the file leaves out. If that is one person, change their address on their page first.`
    findings.warn('namesake', () => text, unnamed.length)
  }

  return {
    named,
    async seeNewcomers(lines): Promise<void> {
      if (!last) return
      // Reversed, so that the first line with a name is the one that stays.
      const newcomers = new Map(
        lines
          .toReversed()
          .flatMap(([{ line }, { before, after }]) =>
            before.id === 0 ? [[keyStem(after.name), { line, name: after.name }]] : [],
          ),
      )
      const stems = JSON.stringify([...newcomers.keys()].map((name_key) => ({ name_key })))
      // Without `coalesce`, SQLite would go through the index of statuses, and read everybody for each name.
      const { rows } = await sql<Namesake>`select users.id, users.name, stems.name_key as stem
        from (${dialect.rowsOf('users', ['name_key'], stems)}) as stems cross join users
        where users.name_key >= stems.name_key and users.name_key < stems.name_key || ${PAST_STEM}
          and coalesce(${wasActive}, false)`.execute(db)
      for (const { id, name, stem } of rows) {
        const newcomer = newcomers.get(stem)
        if (!newcomer || namesakes.has(id)) continue
        namesakes.set(id, newcomer.line)
        if (newcomer.name !== name) spellings.set(id, newcomer.name)
      }
    },
    async report(): Promise<void> {
      const unnamed = [...namesakes].filter(([id]) => !named.has(id))
      await warnOfNamesakes(unnamed)
      // Lines that were skipped before are only a part of their file.
      if (findings.report.columns[0]?.heading === PROBLEM_HEADING) return
      // In SQL, since a large company's ids would take room here, and hold up checks.
      const ids = sql<number>`(select id from users where ${wasActive}
        except select cast(value as integer) from ${dialect.itemsOf(JSON.stringify([...named]))} as named)`
      const { rows } = await sql<{ count: number }>`select count(*) as count from ${ids} as absent`.execute(
        db,
      )
      const listedFirst = unnamed.slice(0, MOST_LISTED).map(([id]) => id)
      const users = await db
        .selectFrom('users')
        .select(['id', 'name', 'email'])
        .where('id', 'in', ids)
        .orderBy(dialect.isIn('id', listedFirst), 'desc')
        .orderBy('name_key')
        .orderBy('id')
        .limit(MOST_LISTED)
        .execute()
      findings.report.absent = {
        count: rows[0]?.count ?? 0,
        people: users.map((user) => ({ ...user, id: String(user.id), namesakeLine: namesakes.get(user.id) })),
      }
    },
  }
}
