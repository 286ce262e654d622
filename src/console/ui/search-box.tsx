import { Search } from 'lucide-react'
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react'
import styles from './filter-row.module.css'
import { useFilters } from './filters.ts'

interface SearchInputProps {
  label: string
  placeholder?: string
  value: string
  onChange: (value: string) => void
}

/** A search field, for narrowing something that is already on screen. */
export function SearchInput({ label, placeholder = label, value, onChange }: SearchInputProps): ReactNode {
  // An input method spells a word out in other letters first, and those would match nothing.
  const [composing, setComposing] = useState<string>()
  return (
    <div className={styles.search}>
      <Search />
      <input
        type="search"
        aria-label={label}
        placeholder={placeholder}
        autoComplete="off"
        spellCheck={false}
        value={composing ?? value}
        onChange={({ target }) => (composing === undefined ? onChange : setComposing)(target.value)}
        onCompositionStart={(event) => setComposing(event.currentTarget.value)}
        onCompositionEnd={(event) => {
          setComposing(undefined)
          onChange(event.currentTarget.value)
        }}
        // Within a form, Enter would save it.
        onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
      />
    </div>
  )
}

const TYPING_PAUSE = 150

/** Searches as one types, through the URL's `q`. */
export function SearchBox(props: Pick<SearchInputProps, 'label' | 'placeholder'>): ReactNode {
  const filters = useFilters()
  const [draft, setDraft] = useState<string>()
  const commit = useEffectEvent(() => {
    filters.set({ q: draft })
    setDraft(undefined)
  })
  useEffect(() => {
    if (draft === undefined) return
    const timer = setTimeout(commit, TYPING_PAUSE)
    return () => clearTimeout(timer)
  }, [draft])
  return <SearchInput {...props} value={draft ?? filters.get('q') ?? ''} onChange={setDraft} />
}
