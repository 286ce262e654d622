import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, randomBytes, utf8ToBytes } from '@noble/hashes/utils.js'

/** 256 random bits. Only the hash is stored, so a copy of the database signs nobody in. */
export function newSecret(prefix = ''): { secret: string; hash: string } {
  const secret = prefix + bytesToHex(randomBytes(32))
  return { secret, hash: hashSecret(secret) }
}

export function hashSecret(secret: string): string {
  return bytesToHex(sha256(utf8ToBytes(secret)))
}
