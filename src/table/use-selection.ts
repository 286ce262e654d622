import { useCallback, useImperativeHandle, useRef } from 'react'
import type { RowKey, TableOptions } from './props.ts'
import { useControllable } from './use-controllable.ts'

/** With no key it is for every row. `extend` takes in the rows back to the one that was clicked before. */
export type Tick = (checked: boolean, key?: RowKey, extend?: boolean) => void

type SelectionProps = Pick<
  TableOptions<unknown, unknown, string, RowKey>,
  'selection' | 'defaultSelection' | 'onSelectionChange'
>

/** The ticked keys, and a function to change them whose identity lasts, so that rows can stay memoised. */
export function useSelection(
  props: SelectionProps,
  tickable: readonly RowKey[],
): [ReadonlySet<RowKey>, Tick] {
  const initial = props.defaultSelection ?? new Set<RowKey>()
  const [selection, setSelection] = useControllable(props.selection, initial, props.onSelectionChange)
  const anchor = useRef<RowKey>(undefined)
  const latest = useRef<Tick>(null)
  // Set at commit like a layout effect, of which React 18 would complain on a server.
  useImperativeHandle(latest, () => (checked, key, extend) => {
    const ends = tickable.flatMap((one, index) =>
      one === key || (extend && one === anchor.current) ? index : [],
    )
    const keys = key === undefined ? tickable : tickable.slice(ends[0], Math.max(...ends) + 1)
    anchor.current = key
    const next = new Set(selection)
    for (const key of keys) next[checked ? 'add' : 'delete'](key)
    setSelection(next)
  })
  return [selection, useCallback<Tick>((...call) => latest.current?.(...call), [])]
}
