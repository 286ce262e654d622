/** The first element with a title that this event reached, in the way that would show its tooltip. */
export function titledBy({ type, target }: Event): HTMLElement | undefined {
  if (!(target instanceof HTMLElement || target instanceof SVGElement)) return undefined
  if (type === 'focusin' && !target.matches('[title]:focus-visible')) return undefined
  return target.closest<HTMLElement>('[title]') ?? undefined
}

/** Calls the listener whenever the pointer or the focus arrives somewhere. Gives the function that stops it. */
export function onAttention(listener: (event: Event) => void): () => void {
  const listening = new AbortController()
  for (const type of ['pointerover', 'focusin']) document.addEventListener(type, listener, listening)
  return () => listening.abort()
}
