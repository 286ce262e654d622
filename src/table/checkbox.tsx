import type { ReactElement } from 'react'

interface CheckboxProps {
  label: string
  checked: boolean
  mixed?: boolean
  disabled: boolean
}

/** Not a component, since one more for each row slows a long table. */
export function checkbox(
  { label, checked, mixed, disabled }: CheckboxProps,
  onChange: (checked: boolean, extend: boolean) => void,
): ReactElement {
  function showMixed(input: HTMLInputElement | null): void {
    if (input) input.indeterminate = Boolean(mixed)
  }

  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: it only keeps a tick from also being a click on the row.
    <label onClick={(event) => event.stopPropagation()}>
      <input
        type="checkbox"
        aria-label={label}
        checked={checked}
        disabled={disabled}
        onChange={(event) => onChange(event.target.checked, Reflect.get(event.nativeEvent, 'shiftKey'))}
        // Only the heading can be mixed, and a ref on every row slows a long table.
        ref={mixed === undefined ? undefined : showMixed}
      />
    </label>
  )
}
