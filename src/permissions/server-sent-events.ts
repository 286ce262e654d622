/** The data of each server-sent event, which is empty for a comment. */
export async function* eventsOf(
  body: ReadableStream<Uint8Array>,
  signal: AbortSignal,
): AsyncGenerator<string> {
  const reader = body.getReader()
  // A `fetch` that stands in for the network may leave the body open when it is aborted.
  const cancel = (): void => void reader.cancel().catch(() => {})
  if (signal.aborted) cancel()
  signal.addEventListener('abort', cancel)
  const decoder = new TextDecoder()
  let unfinished = ''
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const events = (unfinished + decoder.decode(chunk.value, { stream: true })).split(/\r?\n\r?\n/)
    unfinished = events.pop() ?? ''
    for (const event of events)
      yield (event.match(/^data:.*/gm) ?? []).map((line) => line.slice(5)).join('\n')
  }
  signal.throwIfAborted()
}
