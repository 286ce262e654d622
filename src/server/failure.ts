/** Something that whoever runs Roledesk can put right. It is printed without a stack trace. */
export class Failure extends Error {
  constructor(message: string, cause?: unknown) {
    super(cause === undefined ? message : `${message}: ${reasonOf(cause)}`, { cause })
  }
}

function reasonOf(cause: unknown): string {
  // Node reports a refused connection once per address, with no message of its own.
  if (cause instanceof AggregateError) return reasonOf(cause.errors[0])
  return cause instanceof Error ? cause.message : String(cause)
}
