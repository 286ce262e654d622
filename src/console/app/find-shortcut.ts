import { useEffect, useState } from 'react'

function opensFinder({
  key,
  code,
  ctrlKey,
  metaKey,
  altKey,
  shiftKey,
  target,
  defaultPrevented,
}: KeyboardEvent): boolean {
  if (defaultPrevented || altKey || document.querySelector('dialog[open]')) return false
  // A keyboard with another alphabet has the key, but not the letter.
  const isK = /^[a-z]$/i.test(key) ? key.toLowerCase() === 'k' : code === 'KeyK'
  if (ctrlKey || metaKey) return isK && !shiftKey
  const typing =
    target instanceof Element && target.matches('input:not([type=checkbox], [type=radio]), textarea, select')
  return key === '/' && !typing
}

interface Finding {
  /** Undefined while the finder is closed. */
  search: string | undefined
  setSearch: (search: string | undefined) => void
}

/** The finder's search. Ctrl-K and ⌘K open it, and so does `/` outside a field. */
export function useFinding(): Finding {
  const [search, setSearch] = useState<string>()
  const open = search !== undefined
  useEffect(() => {
    function listen(event: KeyboardEvent): void {
      const { key, ctrlKey, metaKey } = event
      if (!open && opensFinder(event)) setSearch('')
      // The finder's code is still on its way, and a quick typist has not waited for it.
      else if (open && key.length === 1 && !ctrlKey && !metaKey && !document.querySelector('dialog[open]'))
        setSearch((typed = '') => typed + key)
      else return
      event.preventDefault()
    }
    document.addEventListener('keydown', listen)
    return () => document.removeEventListener('keydown', listen)
  }, [open])
  return { search, setSearch }
}
