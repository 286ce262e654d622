/** One value for the ES module and the CommonJS copy of this library, which a program may both load. */
export function sharedByCopies<Value>(name: string, initial: Value): Value {
  const key = Symbol.for(`roledesk.${name}`)
  if (!(key in globalThis)) Reflect.set(globalThis, key, initial)
  return Reflect.get(globalThis, key)
}
