import { LRUCache } from 'lru-cache'
import { networkOf } from '../../api/index.ts'

const MINUTE = 60_000
const MOST_ADDRESSES = 50_000

/**
 * Counts a request from an address, and gives the seconds that it must wait: 0 if it may go ahead.
 * Each address has a minute's allowance, which refills evenly.
 */
export function requestRate(perMinute: number, now: () => number): (address: string) => number {
  if (perMinute === 0) return () => 0
  const allowances = new LRUCache<string, { left: number; at: number }>({ max: MOST_ADDRESSES })
  const perMillisecond = perMinute / MINUTE

  return (address) => {
    const at = now()
    const key = networkOf(address)
    const allowance = allowances.get(key) ?? { left: perMinute, at }
    allowances.set(key, allowance)
    allowance.left = Math.min(perMinute, allowance.left + (at - allowance.at) * perMillisecond)
    allowance.at = at
    if (allowance.left < 1) return Math.ceil((1 - allowance.left) / perMillisecond / 1000)
    allowance.left--
    return 0
  }
}
