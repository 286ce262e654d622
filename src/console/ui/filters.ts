import { useSearchParams } from 'react-router'

/** The URL parameters that say which page of a list is shown. */
export const PAGE_PARAMS = ['after', 'before', 'start']

type Changes = Record<string, string | readonly string[] | undefined>

/** A list's search and filters. They live in the URL, so that a link or Back shows the same rows. */
export interface Filters {
  get: (param: string) => string | undefined
  /** Every value of a repeated parameter; undefined for none, since an empty list would match nothing. */
  all: (param: string) => string[] | undefined
  /** Like `all`, but only the values of an enum, so that a mistyped address still opens. */
  among: <Value extends string>(param: string, values: Record<string, Value>) => Value[] | undefined
  /** Changes parameters, and returns to the first page. */
  set: (changes: Changes) => void
  /** Whether anything narrows the list. */
  active: boolean
  clear: () => void
}

/** Reads and changes the search and filters in the URL. */
export function useFilters(): Filters {
  const [params, setParams] = useSearchParams()
  const narrowing = [...params.keys()].filter((param) => param !== 'sort' && !PAGE_PARAMS.includes(param))

  function set(changes: Changes): void {
    const next = new URLSearchParams(params)
    for (const param of [...PAGE_PARAMS, ...Object.keys(changes)]) next.delete(param)
    for (const [param, value] of Object.entries(changes)) {
      for (const one of typeof value === 'string' ? [value].filter(Boolean) : (value ?? []))
        next.append(param, one)
    }
    setParams(next, { replace: true })
  }

  return {
    get: (param) => params.get(param) || undefined,
    all: (param) => (params.has(param) ? params.getAll(param) : undefined),
    among: (param, values) => {
      const chosen = Object.values(values).filter((value) => params.getAll(param).includes(value))
      return chosen.length > 0 ? chosen : undefined
    },
    set,
    active: narrowing.length > 0,
    clear: () => set(Object.fromEntries(narrowing.map((param) => [param, undefined]))),
  }
}
