import type { ServerResponse } from 'node:http'
import { setTimeout } from 'node:timers/promises'
import { GraphQLError } from 'graphql'
import { createSchema } from 'graphql-yoga'
import type { ResourceClient, UserPermissions } from 'roledesk-kit/client'
import { allPermissions, type Resource } from 'roledesk-kit/policy'
import { allow, chain, createPermissionGuard } from 'roledesk-kit/resolvers'
import policy, { type HiringPolicy, type Permission } from '../policy.ts'
import { candidates, freeArticle, premiumArticle } from './content.ts'
import { endedSessionCookie, sessionCookie } from './session.ts'

export type Roledesk = ResourceClient<Permission, HiringPolicy>

export interface Context {
  /** Who is asking, with their permissions as Roledesk gave them for this request. */
  me: UserPermissions<Permission> | null
  roledesk: Roledesk
  res: ServerResponse
}

const typeDefs = /* GraphQL */ `
  enum PermissionType { ${[...allPermissions(policy).keys()].join(' ')} }
  type PermissionVerdict { permission: PermissionType!, granted: Boolean! }
  type ViewerAccess { userId: ID, permissions: [PermissionType!]!, digest: String! }
  input ResourceInput { type: String!, id: ID! }
  type Office { id: ID!, title: String! }
  type Me { id: ID! }
  type Article { title: String!, body: String! }
  type Candidate { id: ID!, name: String!, position: String!, stage: String!, daysWaiting: Int!, office: Office! }

  type Query {
    me: Me
    permissionCheck(permissions: [PermissionType!]!, on: ResourceInput): [PermissionVerdict!]!
    candidates: [Candidate!]
    freeArticle: Article
    premiumArticle: Article
  }
  type Mutation { signIn(email: String!): Boolean, signOut: Boolean, makeOffer(id: ID!): Candidate }
  type Subscription { accessChanged: ViewerAccess! }
`

const signedIn = allow((_parent, _args, { me }: Context) => me !== null)
const requirePermission = createPermissionGuard({
  policy,
  permissionsOf: ({ me }: Context) => me,
  permissionsOn: ({ me, roledesk }: Context, { id }) => me && roledesk.userOn(me, { type: 'office', id }),
})

function candidateWith(id: string): (typeof candidates)[number] {
  const candidate = candidates.find((one) => one.id === id)
  if (!candidate) throw new GraphQLError(`There is no candidate ${id}.`)
  return candidate
}

const mayMakeOffer = requirePermission.on('make_offer', (_parent, { id }: { id: string }) => ({
  type: 'office',
  id: candidateWith(id).office.id,
}))

/** Filters the list by asking once where the user may see candidates. */
async function visibleCandidates({ me, roledesk }: Context): Promise<typeof candidates> {
  const offices = me && (await roledesk.resourcesWith(me, 'view_candidates'))
  return candidates.filter(({ office }) => offices?.everywhere || offices?.ids.includes(office.id))
}

/** Null for anybody who is unknown or no longer active. */
export async function activeUser(
  roledesk: Roledesk,
  who: { id: string } | { email: string },
): Promise<Context['me']> {
  const user = await roledesk.user(who)
  return user?.status === 'ACTIVE' ? user : null
}

/** Feeds `followAccess`, which ignores an event that changes nothing. */
async function* watchAccess({ me, roledesk }: Context): AsyncGenerator<object> {
  for (let user = me; ; user = await activeUser(roledesk, user)) {
    // The digest tells the page when a verdict on an office has changed.
    const offices =
      user &&
      (await Promise.all([
        roledesk.resourcesWith(user, 'view_candidates'),
        roledesk.resourcesWith(user, 'make_offer'),
      ]))
    yield {
      accessChanged: {
        userId: user?.id,
        permissions: user?.permissions ?? [],
        digest: JSON.stringify(offices),
      },
    }
    if (!user) return
    await setTimeout(1000)
  }
}

export const schema = createSchema<Context>({
  typeDefs,
  resolvers: {
    Query: {
      me: (_parent, _args, { me }) => me,
      // The client gathers the checks of all the rows into one call to Roledesk.
      async permissionCheck(
        _parent,
        { permissions, on }: { permissions: Permission[]; on?: Resource<'office'> },
        { me, roledesk },
      ) {
        const user = me && on ? await roledesk.userOn(me, on) : me
        return permissions.map((permission) => ({
          permission,
          granted: user?.permissions.includes(permission) ?? false,
        }))
      },
      candidates: chain([
        requirePermission('view_hiring_dashboard'),
        (_parent, _args, context) => visibleCandidates(context),
      ]),
      freeArticle: chain([signedIn, () => freeArticle]),
      premiumArticle: chain([signedIn, requirePermission('view_premium_content'), () => premiumArticle]),
    },
    Mutation: {
      makeOffer: chain([
        signedIn,
        mayMakeOffer,
        (_parent, { id }: { id: string }) =>
          Object.assign(candidateWith(id), { stage: 'Offer', daysWaiting: 0 }),
      ]),
      // Stands in for the application's own sign-in, which would ask for proof.
      signIn: async (_parent, { email }: { email: string }, { roledesk, res }) => {
        const user = await activeUser(roledesk, { email })
        if (!user) throw new GraphQLError(`Roledesk has no active user ${email}.`)
        res.setHeader('set-cookie', await sessionCookie(user.id))
        return true
      },
      signOut: (_parent, _args, { res }) => {
        res.setHeader('set-cookie', endedSessionCookie)
        return true
      },
    },
    Subscription: { accessChanged: { subscribe: (_parent, _args, context) => watchAccess(context) } },
  },
})
