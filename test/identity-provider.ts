import { generateKeyPairSync } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import Provider from 'oidc-provider'

export interface Account {
  sub: string
  email?: string
  email_verified?: boolean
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
    close() {
      server.close().closeAllConnections()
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
    claims: { email: ['email', 'email_verified'] },
    features: { devInteractions: { enabled: false } },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    findAccount: (_: unknown, accountId: string) => ({ accountId, claims: () => state.account }),
  })

  async function decide() {
    if (!state.account) return { error: 'access_denied' }
    const grant = new provider.Grant({ accountId: state.account.sub, clientId: state.clientId })
    grant.addOIDCScope('openid email')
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
