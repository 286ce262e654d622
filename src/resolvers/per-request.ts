import type { GraphQLResolveInfo } from 'graphql'
import { isObject, isThenable, type MaybePromise } from './resolver.ts'

/**
 * An object that lives as long as an answer may be reused. The context would not do, as a socket's outlives a
 * role. A query is one span. A mutation may change access and an event comes later, so there a span is what lies
 * under one root field.
 */
function spanOf(info: GraphQLResolveInfo | undefined): unknown {
  if (info?.operation?.operation === 'query') return info.variableValues
  let root = info?.path?.prev
  while (root?.prev) root = root.prev
  return root
}

/** Shares an asynchronous answer among the guards of one query, and among any that ask while it is on its way. */
export function askOncePerRequest<Context, Answer>(
  ask: (context: Context) => MaybePromise<Answer>,
): (context: Context, info: GraphQLResolveInfo | undefined) => MaybePromise<Answer> {
  const inFlight = new WeakMap<object, Promise<Answer>>()
  const kept = new WeakMap<object, { context: Context; answer: Promise<Answer> }>()

  function share(context: Context): MaybePromise<Answer> {
    if (!isObject(context)) return ask(context)
    const answer = inFlight.get(context) ?? ask(context)
    if (!isThenable(answer) || inFlight.has(context)) return answer
    const shared = Promise.resolve<Answer>(answer).finally(() => inFlight.delete(context))
    inFlight.set(context, shared)
    return shared
  }

  return (context, info) => {
    const span = spanOf(info)
    if (!isObject(span)) return share(context)
    const known = kept.get(span)
    if (known && known.context === context) return known.answer
    const answer = share(context)
    if (answer instanceof Promise) kept.set(span, { context, answer })
    return answer
  }
}
