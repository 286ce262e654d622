import { readFileSync } from 'node:fs'
import { InvalidArgumentError } from 'commander'
import { emailAddress } from '../../api/values/text.ts'

/** What the flags and variables say, as they were given. */
export interface SignInOptions {
  passwords?: 'on' | 'off'
  oidcIssuer?: string
  oidcClientId?: string
  oidcClientSecret?: string
  oidcClientSecretFile?: string
  oidcName?: string
  smtpUrl?: string
  smtpUrlFile?: string
  mailFrom?: string
}

export interface OpenIdSettings {
  issuer: URL
  clientId: string
  clientSecret: string | undefined
  name: string
}

export interface SmtpSettings {
  host: string
  port: number
  /** TLS from the first byte. */
  secure: boolean
  /** Refuses a server that does not offer STARTTLS. */
  requireTLS: boolean
  ignoreTLS: boolean
  auth: { user: string; pass: string } | undefined
  from: { name: string; address: string }
}

interface SignInSettings {
  passwordsOff: boolean
  openId: OpenIdSettings | null
  smtp: SmtpSettings | null
}

/** Throws an InvalidArgumentError that names the flag at fault, and never repeats a secret. */
export function signInSettings(options: SignInOptions): SignInSettings {
  const openId = openIdSettings(options)
  const passwordsOff = options.passwords === 'off'
  if (passwordsOff && !openId) wrong('--passwords off needs --oidc-issuer, or nobody could sign in.')
  return { passwordsOff, openId, smtp: smtpSettings(options) }
}

function openIdSettings(options: SignInOptions): OpenIdSettings | null {
  const { oidcIssuer, oidcClientId, oidcName } = options
  const clientSecret = secret('--oidc-client-secret', options.oidcClientSecret, options.oidcClientSecretFile)
  if (!oidcIssuer && !oidcClientId && !clientSecret && !oidcName) return null
  if (!oidcIssuer || !oidcClientId) wrong('Single sign-on needs both --oidc-issuer and --oidc-client-id.')

  const issuer = URL.canParse(oidcIssuer) ? new URL(oidcIssuer) : null
  const safe = issuer?.protocol === 'https:' || (issuer?.protocol === 'http:' && isLoopback(issuer))
  if (!issuer || !safe || issuer.search || issuer.hash || issuer.username) {
    wrong('--oidc-issuer must be an https:// address such as https://accounts.example.com.')
  }
  // Given the document's own address, the library would not check whose document it is.
  if (issuer.pathname.includes('/.well-known/'))
    wrong('Give --oidc-issuer without /.well-known/ and what follows.')
  return { issuer, clientId: oidcClientId, clientSecret, name: oidcName || 'single sign-on' }
}

function smtpSettings({ smtpUrl, smtpUrlFile, mailFrom }: SignInOptions): SmtpSettings | null {
  const text = secret('--smtp-url', smtpUrl, smtpUrlFile)
  if (!text && !mailFrom) return null
  if (!text || !mailFrom) wrong('Mail needs both --smtp-url and --mail-from.')

  const url = URL.canParse(text) ? new URL(text) : null
  const bare = url && ['', '/'].includes(url.pathname) && !url.hash && ['', '?tls=off'].includes(url.search)
  if (!bare || !/^smtps?:$/.test(url.protocol) || !url.hostname) wrong(SMTP_FORM)
  // A server on 465 waits for TLS, whatever the URL says.
  const secure = url.protocol === 'smtps:' || url.port === '465'
  const plain = url.search !== '' || isLoopback(url)
  return {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port) || (secure ? 465 : 587),
    secure,
    requireTLS: !secure && !plain,
    ignoreTLS: !secure && plain,
    auth: url.username ? { user: decoded(url.username), pass: decoded(url.password) } : undefined,
    from: sender(mailFrom),
  }
}

const SMTP_FORM =
  '--smtp-url must look like smtp://user:password@mail.example.com:587 or smtps://…, with any of @ : / ? # % in the user and password percent-encoded.'

function decoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    wrong(SMTP_FORM)
  }
}

function sender(text: string): SmtpSettings['from'] {
  const [, name, address = text] = text.trim().match(/^"?(.*?)"?\s*<(.*)>$/) ?? []
  try {
    return { name: name || 'Roledesk', address: emailAddress(address) }
  } catch {
    wrong('--mail-from must look like access@example.com or "Acme access <access@example.com>".')
  }
}

function secret(flag: string, value: string | undefined, file: string | undefined): string | undefined {
  if (!file) return value || undefined
  if (value) wrong(`Give ${flag} or ${flag}-file, not both.`)
  let text: string
  try {
    text = readFileSync(file, 'utf8').trim()
  } catch (error) {
    wrong(`Cannot read ${flag}-file: ${error instanceof Error ? error.message : error}`)
  }
  return text || wrong(`${flag}-file names an empty file.`)
}

function isLoopback({ hostname }: URL): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname)
}

function wrong(message: string): never {
  throw new InvalidArgumentError(message)
}
