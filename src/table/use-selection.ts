import { useCallback, useImperativeHandle, useRef } from 'react'
import type { RowKey, TableOptions } from './props.ts'
import { useControllable } from './use-controllable.ts'

type Tick = (keys: RowKey[], checked: boolean) => void

type SelectionProps = Pick<
  TableOptions<unknown, unknown, string, RowKey>,
  'selection' | 'defaultSelection' | 'onSelectionChange'
>

/** The ticked keys, and a function to change them whose identity lasts, so that rows can stay memoised. */
export function useSelection(props: SelectionProps): [ReadonlySet<RowKey>, Tick] {
  const initial = props.defaultSelection ?? new Set<RowKey>()
  const [selection, setSelection] = useControllable(props.selection, initial, props.onSelectionChange)
  const latest = useRef<Tick>(null)
  // Set at commit like a layout effect, of which React 18 would complain on a server.
  useImperativeHandle(latest, () => (keys, checked) => {
    const next = new Set(selection)
    for (const key of keys) next[checked ? 'add' : 'delete'](key)
    setSelection(next)
  })
  return [selection, useCallback<Tick>((keys, checked) => latest.current?.(keys, checked), [])]
}
