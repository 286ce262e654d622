import type { Session, SignInOptions } from '../../generated.ts'
import type { Context } from '../../graphql/context.ts'
import { lastingAdminIds } from '../../ledger/evaluator/in-sql.ts'
import { isAdministratorInPerson } from '../../ledger/evaluator/viewer.ts'
import { ownSession } from './own-session.ts'
import { loadSecondFactor } from './second-factor/second-factor.ts'

/** The ways in that this server offers. */
export async function optionsOf(context: Context): Promise<SignInOptions> {
  const { singleSignOn, publicUrl } = context
  return {
    setUpNeeded: (await lastingAdminIds(context)).length === 0,
    passwords: !context.passwordsOff,
    mail: context.mail !== undefined,
    singleSignOn: singleSignOn && {
      name: singleSignOn.name,
      url: `${publicUrl}/sso/start`,
      readsGroups: Boolean(singleSignOn.groupsClaim),
    },
  }
}

/** How the person who is signed in proves who they are. */
export async function sessionOf(context: Context): Promise<Session | null> {
  if (!context.viewer) return null
  const { userId, passwordHash, needsCurrentPassword, needsCurrentCode } = await ownSession(
    context,
    context.viewer,
  )
  const factor = await loadSecondFactor(context, userId)
  const mayAdminister = await isAdministratorInPerson(context, context.viewer)
  return {
    id: context.viewer.credential.id,
    mayErase: mayAdminister,
    mayAdminister,
    needsTwoStep: context.viewer.needsTwoStep ?? false,
    hasPassword: passwordHash !== null,
    needsCurrentPassword,
    secondFactor: factor && { recoveryCodesLeft: factor.recoveryHashes.length, needsCurrentCode },
  }
}
