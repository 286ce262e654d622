import { Secret, TOTP } from 'otpauth'
import { hashSecret } from '../../../values/secrets.ts'

const RECOVERY_CODES = 10

/** A code as it was meant, however it was spaced or capitalised. */
function plain(code: string): string {
  return code.normalize('NFKC').replace(/[\s-]/g, '').toUpperCase()
}

export function isAppCode(code: string): boolean {
  return /^\d{6}$/.test(plain(code))
}

/** 160 bits for SHA-1, six digits and 30 seconds: the one set of terms that every authenticator app knows. */
export function newAppSecret(issuer: string, label: string): { secret: string; uri: string } {
  const secret = new Secret({ size: 20 })
  // A colon is what separates the two in the URI.
  const totp = new TOTP({ secret, issuer: issuer.replaceAll(':', ' '), label })
  return { secret: secret.base32, uri: totp.toString() }
}

/** The step that a code is for, if that is the current one or a neighbour, for clocks that are a little off. */
export function stepOf(code: string, secret: string, timestamp: number): number | null {
  if (!isAppCode(code)) return null
  const totp = new TOTP({ secret })
  const delta = totp.validate({ token: plain(code), timestamp, window: 1 })
  return delta === null ? null : totp.counter({ timestamp }) + delta
}

/** 80 bits each: too many to guess, even from the hashes. */
export function newRecoveryCodes(): string[] {
  return Array.from({ length: RECOVERY_CODES }, () =>
    new Secret({ size: 10 }).base32.toLowerCase().replace(/.{4}(?!$)/g, '$&-'),
  )
}

export function hashRecoveryCode(code: string): string {
  return hashSecret(plain(code))
}
