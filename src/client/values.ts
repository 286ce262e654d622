/** A value now or later. */
export type MaybePromise<Value> = Value | Promise<Value>

export function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === 'object' && value !== null
}
