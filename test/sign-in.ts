import { TOTP } from 'otpauth'
import { issueLink } from '../src/api/domains/sign-in/links.ts'
import { loadPerson } from '../src/api/ledger/evaluator/people.ts'
import { type Client, createClient } from './client.ts'
import type { Company } from './company.ts'
import { roleChange } from './operations.ts'

export const PASSWORD = 'correct horse battery'
export const SIGN_IN = `mutation ($email: String!, $password: String = "${PASSWORD}", $code: String) {
  signIn(email: $email, password: $password, code: $code) { id } }`
export const USE_LINK =
  'mutation ($token: String!, $code: String) { signInWithLink(token: $token, code: $code) { id } }'
export const SET_PASSWORD = `mutation ($password: String = "${PASSWORD}", $current: String) {
  setPassword(password: $password, currentPassword: $current) { hasPassword } }`
export const RESET = 'mutation ($email: String!) { requestPasswordReset(email: $email) }'

/** A client that is not signed in, at this network address. */
export function visitorAt({ api }: Company, address: string, userAgent = '') {
  return createClient({
    ...api,
    fetch(request) {
      request.headers.set('user-agent', userAgent)
      return api.fetch(request, { address })
    },
  })
}

export async function whoIs(client: Client): Promise<string | null> {
  return (await client.query('{ me { id } }')).me?.id ?? null
}

/** The variables with which to use a link. */
export function tokenOf(link: string) {
  return { token: new URL(link).hash.slice(1) }
}

export async function commandLineLink(company: Company, user: { id: string }) {
  return {
    token: await company.change(async (tx) => issueLink(tx, await loadPerson(tx, user.id), 'SIGN_IN')),
  }
}

export async function linkFrom(issuer: Client, { id }: { id: string }) {
  const data = await issuer.query('mutation ($id: ID!) { createSignInLink(userId: $id) { link } }', { id })
  return tokenOf(data.createSignInLink.link)
}

export async function invite(inviter: Client, email: string, name = 'Kim') {
  const { inviteUser } = await inviter.query(
    'mutation ($input: InviteInput!) { inviteUser(input: $input) { link mailed user { id } } }',
    { input: { email, name } },
  )
  return {
    id: inviteUser.user.id as string,
    email,
    mailed: inviteUser.mailed,
    copy: tokenOf(inviteUser.link),
  }
}

/** Whom the role editor would name before making this user an administrator. */
export async function custodiansOf(admin: Client, user: { id: string }): Promise<string[]> {
  const { previewRoleChange } = await admin.query(
    'query ($input: RoleChangeInput!) { previewRoleChange(input: $input) { custodians { id } } }',
    roleChange(user, '+admin'),
  )
  return previewRoleChange[0].custodians.map(({ id }: { id: string }) => id)
}

/** Switches two-step sign-in on, and gives the user's authenticator app. */
export async function enrol(company: Company, user: Client) {
  const { beginSecondFactor } = await user.query(
    `mutation { beginSecondFactor(currentPassword: "${PASSWORD}") { secret } }`,
  )
  const totp = new TOTP({ secret: beginSecondFactor.secret })
  const code = (offset = 0) => totp.generate({ timestamp: company.services.now() + offset })
  const data = await user.query('mutation ($code: String!) { enableSecondFactor(code: $code) }', {
    code: code(),
  })
  company.advance(60_000)
  const valid = () => [-30_000, 0, 30_000].map(code)
  return {
    code,
    wrongCode: () => ['000000', '111111', '222222', '333333'].find((guess) => !valid().includes(guess)),
    recoveryCodes: data.enableSecondFactor as string[],
  }
}
