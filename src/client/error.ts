import { isObject } from './values.ts'

const BRAND = Symbol.for('roledesk.error')

/** Why a call to Roledesk failed. It is no GraphQLError, so a server that masks errors keeps it from clients. */
export class RoledeskError extends Error {
  /** The server's code, such as `FORBIDDEN` or `LAST_ADMIN`, or `UNAVAILABLE` when it gave no usable answer. */
  readonly code: string

  constructor(message: string, code: string, cause?: unknown) {
    super(message, { cause })
    this.code = code
    Object.defineProperty(this, BRAND, { value: true })
  }

  /** One program can load both the ES module and the CommonJS copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isObject(value) && BRAND in value
  }
}
