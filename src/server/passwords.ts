import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto'
import type { Passwords } from '../api/index.ts'

interface Cost {
  N: number
  r: number
  p: number
}

/** 32 MB and three passes. Each hash records its own cost, so this can rise. */
const DEFAULT_COST: Cost = { N: 2 ** 15, r: 8, p: 3 }

export function scryptPasswords(cost = DEFAULT_COST): Passwords {
  return {
    async hash(password): Promise<string> {
      const salt = randomBytes(16)
      const key = await derive(password, salt, cost)
      return ['scrypt', cost.N, cost.r, cost.p, salt.toString('base64'), key.toString('base64')].join('$')
    },
    async verify(password, hash): Promise<boolean> {
      const [, N, r, p, salt = '', key = ''] = hash?.split('$') ?? []
      const stored = hash ? { N: Number(N), r: Number(r), p: Number(p) } : cost
      const derived = await derive(password, Buffer.from(salt, 'base64'), stored)
      return hash !== null && timingSafeEqual(derived, Buffer.from(key, 'base64'))
    },
  }
}

function derive(password: string, salt: Buffer, cost: Cost): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    // Keyboards differ in whether they compose accents.
    scrypt(
      password.normalize('NFKC'),
      salt,
      32,
      { ...cost, maxmem: 256 * cost.N * cost.r + 2 ** 20 },
      (error, key) => (error ? reject(error) : resolve(key)),
    )
  })
}
