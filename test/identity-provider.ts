import { generateKeyPairSync } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import Provider from 'oidc-provider'
import requestContext from 'oidc-provider/lib/helpers/als.js'

export interface Account {
  sub: string
  email?: string
  email_verified?: boolean
  xms_edov?: unknown
  /** At the UserInfo endpoint, with the scope `groups`. */
  groups?: unknown
  /** Claims of the ID token alone. */
  idToken?: Record<string, unknown>
}

const key = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' })

/**
 * A real OpenID provider on loopback, which insists on PKCE. Its page has one button, which signs in as
 * `account`, or declines while that is null. It is named localhost, so to a browser it is another site.
 */
export async function startIdentityProvider(publicUrls: string[], authMethod = 'client_secret_post') {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const issuer = `http://localhost:${(server.address() as AddressInfo).port}`
  const state = {
    issuer,
    clientId: 'roledesk',
    clientSecret: 'a secret: with+odd/characters',
    account: null as Account | null,
    down: false,
    /** What it answers while `account` is null. */
    refusal: { error: 'access_denied' } as Record<string, string>,
    close() {
      server.close().closeAllConnections()
      // Left on, it would slow every promise in the test files that this worker runs next.
      requestContext.disable()
    },
  }
  const provider = new Provider(issuer, {
    clients: [
      {
        client_id: state.clientId,
        client_secret: state.clientSecret,
        redirect_uris: publicUrls.map((url) => `${url}/sso/callback`),
        token_endpoint_auth_method: authMethod,
      },
    ],
    clientAuthMethods: [authMethod],
    jwks: { keys: [key] },
    cookies: { keys: ['for tests'] },
    pkce: { required: () => true },
    claims: {
      openid: ['sub', 'roles', 'hasgroups', '_claim_names', '_claim_sources'],
      email: ['email', 'email_verified', 'xms_edov'],
      groups: ['groups'],
    },
    conformIdTokenClaims: false,
    features: { devInteractions: { enabled: false } },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    findAccount: (_: unknown, accountId: string) => ({
      accountId,
      claims: (use: string) =>
        use === 'id_token' ? { sub: accountId, ...state.account?.idToken } : state.account,
    }),
  })

  async function decide() {
    if (!state.account) return state.refusal
    const grant = new provider.Grant({ accountId: state.account.sub, clientId: state.clientId })
    grant.addOIDCScope('openid email groups')
    return { login: { accountId: state.account.sub }, consent: { grantId: await grant.save() } }
  }

  const answer = provider.callback()
  server.on('request', async (request, response) => {
    if (state.down) response.writeHead(503).end()
    else if (!request.url?.startsWith('/interaction/')) answer(request, response)
    else if (request.method === 'POST') await provider.interactionFinished(request, response, await decide())
    else
      response
        .writeHead(200, { 'content-type': 'text/html' })
        .end('<form method="post"><button>Allow</button></form>')
  })
  return state
}
