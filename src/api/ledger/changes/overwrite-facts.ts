import { updateRows } from '../../db/rows.ts'
import { factsIn } from '../facts.ts'
import { type Profile, profileColumns } from '../profile.ts'
import type { Transaction } from '../transaction.ts'
import { teamColumns } from './write-facts.ts'

// For erasing a person: the one exception to "never overwritten".

/** In every standing that the person has had, and in the copy that `users` keeps. */
export async function overwriteProfile({ db }: Transaction, userId: number, profile: Profile): Promise<void> {
  const { name, email } = profile
  await db.updateTable('users').set(profileColumns(profile)).where('id', '=', userId).execute()
  await factsIn(db).updateTable('standing_facts').set({ name, email }).where('user_id', '=', userId).execute()
}

/** People get named in the titles and descriptions of custom roles. */
export async function overwriteRoleTexts(tx: Transaction, rewrite: (text: string) => string): Promise<void> {
  const facts = await factsIn(tx.db)
    .selectFrom('role_facts')
    .select(['id', 'title', 'description'])
    .where('custom', '=', 1)
    .execute()
  const rewritten = facts.flatMap((fact) => {
    const [title, description] = [rewrite(fact.title), rewrite(fact.description)]
    return title === fact.title && description === fact.description ? [] : { id: fact.id, title, description }
  })
  await updateRows(tx, 'role_facts', ['id'], rewritten)
}

export async function overwriteTeamTexts(tx: Transaction, rewrite: (text: string) => string): Promise<void> {
  for (const table of ['team_facts', 'teams'] as const) {
    const rows = await factsIn(tx.db).selectFrom(table).select(['id', 'name', 'description']).execute()
    const rewritten = rows.flatMap((row) => {
      const texts = { name: rewrite(row.name), description: rewrite(row.description) }
      if (texts.name === row.name && texts.description === row.description) return []
      return { id: row.id, ...(table === 'teams' ? teamColumns(texts) : texts) }
    })
    await updateRows(tx, table, ['id'], rewritten)
  }
}
