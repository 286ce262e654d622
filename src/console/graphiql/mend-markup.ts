/**
 * GraphiQL's editors have no names, its tabs hold buttons, which a tab may not, and its read-only pane
 * scrolls only for a pointer. It has no props for any of this, so its markup is mended as it appears.
 */
export function mendMarkup(frame: HTMLDivElement): () => void {
  function mend(): void {
    for (const editor of frame.querySelectorAll('.CodeMirror textarea:not([aria-label])')) {
      editor.setAttribute(
        'aria-label',
        editor.closest('section[aria-label]')?.getAttribute('aria-label') ?? 'Editor',
      )
    }
    for (const pane of frame.querySelectorAll('.CodeMirror-scroll[tabindex="-1"]'))
      pane.setAttribute('tabindex', '0')
    // They become a plain list of buttons, one of which is current.
    for (const part of frame.querySelectorAll('[role="tablist"], [role="tab"]')) part.removeAttribute('role')
    for (const tab of frame.querySelectorAll('.graphiql-tab[aria-selected]')) {
      tab.setAttribute('aria-current', tab.getAttribute('aria-selected') ?? 'false')
      tab.removeAttribute('aria-selected')
    }
  }
  const observer = new MutationObserver(mend)
  observer.observe(frame, { subtree: true, childList: true, attributeFilter: ['aria-selected'] })
  mend()
  return () => observer.disconnect()
}
