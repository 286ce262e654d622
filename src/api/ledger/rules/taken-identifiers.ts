import { anyOf } from '../../db/conditions.ts'
import { mailboxOf } from '../../values/email.ts'
import { groupBy } from '../../values/lists.ts'
import { badInput, quoted, type Refusal } from '../../values/refusal.ts'
import { changesAddress, type Effect } from '../changes/effect.ts'
import type { Objection } from '../changes/plan.ts'
import { externalMailbox } from '../profile.ts'
import type { Transaction } from '../transaction.ts'

const takesAddress = (effect: Effect): boolean => effect.before.id === 0 || changesAddress(effect)

const takesId = ({ before, after }: Effect): boolean =>
  after.externalId !== null && (before.id === 0 || before.externalId !== after.externalId)

/** An address or an external id stands for one person, whichever of the two it is looked up as. */
export async function takenIdentifiersIn(
  { db, dialect }: Transaction,
  effects: Effect[],
): Promise<Objection[]> {
  const taking = effects.filter((effect) => takesAddress(effect) || takesId(effect))
  if (taking.length === 0) return []
  const mailboxes = taking.flatMap(({ after }) =>
    [mailboxOf(after.email), externalMailbox(after) ?? []].flat(),
  )
  const ids = taking.flatMap(({ after }) => after.externalId ?? [])
  const rows = await db
    .selectFrom('users')
    .select(['id', 'mailbox', 'external_id', 'external_mailbox'])
    .where(
      anyOf([
        dialect.isIn('mailbox', mailboxes),
        dialect.isIn('external_mailbox', mailboxes),
        dialect.isIn('external_id', ids),
      ]),
    )
    .execute()
  const holders = {
    address: groupBy(rows, (row): string | null => row.mailbox),
    id: groupBy(rows, (row) => row.external_id),
    idLikeAddress: groupBy(rows, (row) => row.external_mailbox),
  }

  function refusalOf(effect: Effect): Refusal | null {
    const { id, email, externalId } = effect.after
    const isAnothers = (kind: keyof typeof holders, key: string | null): boolean =>
      key !== null && (holders[kind].get(key) ?? []).some((row) => row.id !== id)
    if (takesAddress(effect) && isAnothers('address', mailboxOf(email)))
      return badInput('email', `Someone already has the e-mail address ${quoted(email)}.`)
    if (takesAddress(effect) && isAnothers('idLikeAddress', mailboxOf(email)))
      return badInput('email', `${quoted(email)} is someone else's external id.`)
    if (takesId(effect) && isAnothers('id', externalId))
      return badInput('externalId', `Someone already has the external id ${quoted(externalId ?? '')}.`)
    if (takesId(effect) && isAnothers('address', externalMailbox(effect.after)))
      return badInput('externalId', `${quoted(externalId ?? '')} is someone else's e-mail address.`)
    return null
  }
  return taking.flatMap((effect): Objection[] => {
    const refusal = refusalOf(effect)
    return refusal ? [{ about: 'profile', effects: [effect], refusal }] : []
  })
}
