import type { ServerResponse } from 'node:http'
import { setTimeout } from 'node:timers/promises'
import { GraphQLError } from 'graphql'
import { createSchema } from 'graphql-yoga'
import { allPermissions } from 'roledesk-kit/policy'
import {
  allow,
  type Client,
  chain,
  createPermissionGuard,
  type UserPermissions,
} from 'roledesk-kit/resolvers'
import policy, { type Permission } from '../policy.ts'
import { candidates, freeArticle, premiumArticle } from './content.ts'
import { endedSessionCookie, sessionCookie } from './session.ts'

export interface Context {
  /** Who is asking, with their permissions as Roledesk gave them for this request. */
  me: UserPermissions<Permission> | null
  roledesk: Client<Permission>
  res: ServerResponse
}

const typeDefs = /* GraphQL */ `
  enum PermissionType { ${[...allPermissions(policy).keys()].join(' ')} }
  type PermissionVerdict { permission: PermissionType!, granted: Boolean! }
  type ViewerAccess { userId: ID, permissions: [PermissionType!]! }
  type Me { id: ID! }
  type Article { title: String!, body: String! }
  type Candidate { id: ID!, name: String!, position: String!, stage: String!, daysWaiting: Int! }

  type Query {
    me: Me
    permissionCheck(permissions: [PermissionType!]!): [PermissionVerdict!]!
    candidates: [Candidate!]
    freeArticle: Article
    premiumArticle: Article
  }
  type Mutation { signIn(email: String!): Boolean, signOut: Boolean }
  type Subscription { accessChanged: ViewerAccess! }
`

const signedIn = allow((_parent, _args, { me }: Context) => me !== null)
const requirePermission = createPermissionGuard({ policy, permissionsOf: ({ me }: Context) => me })

/** Null for anybody who is unknown or no longer active. */
export async function activeUser(
  roledesk: Client<Permission>,
  who: { id: string } | { email: string },
): Promise<Context['me']> {
  const user = await roledesk.user(who)
  return user?.status === 'ACTIVE' ? user : null
}

/** Feeds `followAccess`, which ignores an event that changes nothing. */
async function* watchAccess({ me, roledesk }: Context): AsyncGenerator<object> {
  for (let user = me; ; user = await activeUser(roledesk, user)) {
    yield { accessChanged: { userId: user?.id, permissions: user?.permissions ?? [] } }
    if (!user) return
    await setTimeout(1000)
  }
}

export const schema = createSchema<Context>({
  typeDefs,
  resolvers: {
    Query: {
      me: (_parent, _args, { me }) => me,
      permissionCheck: (_parent, { permissions }: { permissions: Permission[] }, { me }) =>
        permissions.map((permission) => ({
          permission,
          granted: me?.permissions.includes(permission) ?? false,
        })),
      candidates: chain([requirePermission('view_hiring_dashboard'), () => candidates]),
      freeArticle: chain([signedIn, () => freeArticle]),
      premiumArticle: chain([signedIn, requirePermission('view_premium_content'), () => premiumArticle]),
    },
    Mutation: {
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
