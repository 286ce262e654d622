/** One tab's part in a stream that all tabs share. */
export interface SharedStream {
  /** Opens the stream afresh in this tab, with the credentials that it has now. */
  takeOver(): void
  leave(): void
}

type Message<Value> = { kind: 'holding'; rank: number } | { kind: 'left' } | { kind: 'value'; value: Value }

const HEARTBEAT_MS = 500
const VISIBLE_PATIENCE_MS = 2_500
// Browsers slow a hidden tab's timers to one a minute. Any less, and hidden tabs would trade the stream for ever.
const HIDDEN_PATIENCE_MS = 90_000
const HANDOVER_SPREAD_MS = 200

/**
 * Has one tab hold a stream and pass its values to the others, as HTTP/1.1 allows a browser six connections.
 * The tab that asked last holds it. Web Locks would not do: plain HTTP has none, and a frozen tab keeps its lock.
 */
export function shareStream<Value>(
  name: string,
  open: (emit: (value: Value) => void) => () => void,
  onValue: (value: Value) => void,
): SharedStream {
  const channel = typeof BroadcastChannel === 'undefined' ? undefined : new BroadcastChannel(name)
  const page = typeof document === 'undefined' ? undefined : document
  let rank = 0
  let close: (() => void) | undefined
  let timer: ReturnType<typeof setTimeout>

  function post(message: Message<Value>): void {
    channel?.postMessage(message)
  }

  function release(): void {
    clearTimeout(timer)
    close?.()
    close = undefined
  }

  function beat(): void {
    post({ kind: 'holding', rank })
    timer = setTimeout(beat, HEARTBEAT_MS)
  }

  function takeOver(): void {
    release()
    // Above every rank heard so far. The fraction settles a tie between tabs that ask at once.
    rank = Math.max(Math.floor(rank) + 1, Date.now()) + Math.random()
    beat()
    close = open((value) => {
      post({ kind: 'value', value })
      onValue(value)
    })
  }

  function takeOverIn(ms: number): void {
    release()
    timer = setTimeout(takeOver, ms)
  }

  function hear({ data: message }: MessageEvent<Message<Value>>): void {
    if (message.kind === 'value') onValue(message.value)
    if (message.kind === 'left' && !close) takeOverIn(Math.random() * HANDOVER_SPREAD_MS)
    if (message.kind === 'holding' && (!close || message.rank > rank)) {
      rank = Math.max(rank, message.rank)
      takeOverIn(page?.hidden ? HIDDEN_PATIENCE_MS : VISIBLE_PATIENCE_MS)
    }
  }

  function takeOverIfShown(): void {
    if (!close && !page?.hidden) takeOver()
  }

  function handOver(): void {
    if (close) post({ kind: 'left' })
    release()
  }

  channel?.addEventListener('message', hear)
  page?.addEventListener('visibilitychange', takeOverIfShown)
  page?.defaultView?.addEventListener('pageshow', takeOverIfShown)
  page?.defaultView?.addEventListener('pagehide', handOver)
  takeOver()

  return {
    takeOver,
    leave: () => {
      handOver()
      channel?.removeEventListener('message', hear)
      channel?.close()
      page?.removeEventListener('visibilitychange', takeOverIfShown)
      page?.defaultView?.removeEventListener('pageshow', takeOverIfShown)
      page?.defaultView?.removeEventListener('pagehide', handOver)
    },
  }
}
