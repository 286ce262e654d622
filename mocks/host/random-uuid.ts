import { bytesToHex, randomBytes } from '@noble/hashes/utils.js'

/** A page from a plain http:// host has no randomUUID, and the API names requests and roles with it. */
export function supplyRandomUuid(): void {
  const hex = (bytes: number): string => bytesToHex(randomBytes(bytes))
  crypto.randomUUID ??= () => `${hex(4)}-${hex(2)}-${hex(2)}-${hex(2)}-${hex(6)}`
}
