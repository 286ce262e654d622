import { assertPerson, type Change, makeChange } from '../../access/change.ts'
import type { Viewer } from '../../access/viewer.ts'
import { recordEvent } from '../../audit/record.ts'
import { loadCompany } from '../../company/company.ts'
import { badInput, refusal } from '../../errors.ts'
import type { SecondFactorSetUp } from '../../generated.ts'
import type { Services } from '../../services.ts'
import { loadProfile } from '../../users/profile.ts'
import { assertKnowsPassword, ownSession } from '../own-session.ts'
import { endSessions } from '../sessions.ts'
import { hashRecoveryCode, newAppSecret, newRecoveryCodes, stepOf } from './codes.ts'
import { loadSecondFactor, slowedForCode, spendCode } from './second-factor.ts'

const DEED = 'change two-step sign-in'

/** Makes a secret for the viewer's app. It asks nothing of them until a code shows that the app has it. */
export async function beginSecondFactor(
  services: Services,
  viewer: Viewer,
  password: string,
): Promise<SecondFactorSetUp> {
  assertPerson(viewer, DEED)
  await assertKnowsPassword(services, viewer, password)
  return makeChange(services, viewer, async (change) => {
    const { db } = change
    if (await loadSecondFactor(change, viewer.id))
      throw refusal('CONFLICT', 'Two-step sign-in is already on.')
    const { name } = await loadCompany(change)
    const { email } = await loadProfile(change, viewer.id)
    const setUp = newAppSecret(`Roledesk ${name}`, email)
    await db.deleteFrom('second_factors').where('user_id', '=', viewer.id).execute()
    await db
      .insertInto('second_factors')
      .values({ user_id: viewer.id, secret: setUp.secret, recovery_hashes: '[]' })
      .execute()
    return setUp
  })
}

/** Gives the recovery codes. */
export function enableSecondFactor(services: Services, viewer: Viewer, code: string): Promise<string[]> {
  assertPerson(viewer, DEED)
  return makeChange(services, viewer, async (change) => {
    const { db } = change
    const begun = await db
      .selectFrom('second_factors')
      .select('secret')
      .where('user_id', '=', viewer.id)
      .where('last_step', 'is', null)
      .executeTakeFirst()
    if (!begun) throw refusal('CONFLICT', 'Two-step sign-in is not being set up. Start again.')
    const step = stepOf(code, begun.secret, change.at)
    if (step === null) throw badInput('code', "That code is wrong. Check that your phone's clock is right.")
    await db.updateTable('second_factors').set({ last_step: step }).where('user_id', '=', viewer.id).execute()
    await endSessions(change, viewer.id, viewer.credential.id)
    await recordEvent(change, { action: 'second_factor.enabled', subjectId: viewer.id })
    return replaceRecoveryCodes(change, viewer.id)
  })
}

export function disableSecondFactor(services: Services, viewer: Viewer, code?: string | null): Promise<void> {
  return withCode(services, viewer, code, async (change) => {
    await change.db.deleteFrom('second_factors').where('user_id', '=', viewer.id).execute()
    await recordEvent(change, { action: 'second_factor.disabled', subjectId: viewer.id })
  })
}

export function renewRecoveryCodes(
  services: Services,
  viewer: Viewer,
  code?: string | null,
): Promise<string[]> {
  return withCode(services, viewer, code, async (change) => {
    await recordEvent(change, { action: 'second_factor.renewed', subjectId: viewer.id })
    return replaceRecoveryCodes(change, viewer.id)
  })
}

async function withCode<Result>(
  services: Services,
  viewer: Viewer,
  code: string | null | undefined,
  work: (change: Change) => Promise<Result>,
): Promise<Result> {
  assertPerson(viewer, DEED)
  const { userId, needsCurrentCode } = await ownSession(services, viewer)
  return slowedForCode(services, userId, code, () =>
    makeChange(services, viewer, async (change) => {
      if (!(await loadSecondFactor(change, userId))) throw refusal('CONFLICT', 'Two-step sign-in is off.')
      if (needsCurrentCode) await spendCode(change, userId, code)
      return work(change)
    }),
  )
}

async function replaceRecoveryCodes({ db }: Change, userId: number): Promise<string[]> {
  const codes = newRecoveryCodes()
  await db
    .updateTable('second_factors')
    .set({ recovery_hashes: JSON.stringify(codes.map(hashRecoveryCode)) })
    .where('user_id', '=', userId)
    .execute()
  return codes
}
