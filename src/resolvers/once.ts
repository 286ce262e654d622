import { isObject } from './resolver.ts'

/**
 * One fetch for each parent in a request, made when a field first needs it and shared by the rest.
 * It takes no field arguments, since its result serves fields whose arguments differ.
 */
export function once<Parent, Context extends object, Result>(
  fetch: (parent: Parent, context: Context) => Result,
): (parent: Parent, context: Context) => Result {
  // By context first: a parent that outlives its request must not carry one viewer's result to the next.
  const requests = new WeakMap<object, { objects: WeakMap<object, Result>; others: Map<unknown, Result> }>()

  return (parent, context) => {
    if (!isObject(context)) throw new TypeError('Call a function made by once() with (parent, context).')
    let request = requests.get(context)
    if (!request) {
      request = { objects: new WeakMap(), others: new Map() }
      requests.set(context, request)
    }
    // Each parent goes to the map that can hold it, and `has` vouches for `get`.
    const results = (isObject(parent) ? request.objects : request.others) as Map<Parent, Result>
    if (!results.has(parent)) results.set(parent, fetch(parent, context))
    return results.get(parent) as Result
  }
}
