import type { GraphQLResolveInfo } from 'graphql'
import { chain } from '../../resolvers/index.ts'
import { draftChange, makeChange } from '../access/change.ts'
import { lastingAdminIds } from '../access/rules.ts'
import { companyOf } from '../company/load-company.ts'
import type { Resolvers, Session } from '../generated.ts'
import { type Context, continueAs } from '../graphql/context.ts'
import { anyone, needs } from '../graphql/guards.ts'
import { loadUser, type UserRow } from '../users/load-user.ts'
import { signInWithLink, workingLink } from './links.ts'
import { changePassword, passwordState, signInWithPassword } from './passwords.ts'
import { endSession, type NewSession } from './sessions.ts'
import { setUp } from './set-up.ts'

async function enter(
  context: Context,
  session: NewSession,
  info: GraphQLResolveInfo,
): Promise<UserRow | null> {
  context.setSession(session.secret)
  await continueAs(context, session.id)
  return context.viewer && loadUser(context, context.viewer.id, info)
}

async function sessionOf(context: Context): Promise<Session | null> {
  if (!context.viewer) return null
  const { id } = context.viewer.credential
  const { hash, needed } = await passwordState(context, id)
  return { id: String(id), hasPassword: hash !== null, needsCurrentPassword: needed }
}

export const resolvers: Resolvers = {
  Query: {
    signInOptions: chain([
      anyone,
      async (_, __, context) => ({ setUpNeeded: (await lastingAdminIds(context)).length === 0 }),
    ]),
    link: chain([
      anyone,
      async (_, { token }, context) => {
        const { purpose, user_id } = await workingLink(await draftChange(context, 'visitor'), token)
        const user = await context.db
          .selectFrom('users')
          .select(['name', 'email'])
          .where('id', '=', user_id ?? 0)
          .executeTakeFirst()
        return { purpose, companyName: (await companyOf(context)).name, ...user }
      },
    ]),
    session: chain([anyone, (_, __, context) => sessionOf(context)]),
  },
  Mutation: {
    signIn: chain([
      anyone,
      async (_, { email, password }, context, info) =>
        enter(context, await signInWithPassword(context, email, password), info),
    ]),
    signInWithLink: chain([
      anyone,
      async (_, { token }, context, info) =>
        enter(context, await makeChange(context, 'visitor', (change) => signInWithLink(change, token)), info),
    ]),
    setUp: chain([
      anyone,
      async (_, { token, input }, context, info) => enter(context, await setUp(context, token, input), info),
    ]),
    signOut: chain([
      anyone,
      async (_, __, context) => {
        const credential = context.viewer?.credential
        if (credential) await makeChange(context, 'visitor', (change) => endSession(change, credential.id))
        context.setSession(null)
        await continueAs(context, null)
        return true
      },
    ]),
    setPassword: chain([
      needs('update_personal_account'),
      async (_, { password, currentPassword }, context) => {
        await changePassword(context, context.viewer, password, currentPassword ?? '')
        return sessionOf(context)
      },
    ]),
  },
}
