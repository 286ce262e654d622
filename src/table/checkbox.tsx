import type { ReactElement } from 'react'

interface CheckboxProps {
  label: string
  checked: boolean
  mixed?: boolean
  disabled: boolean
  onChange: (checked: boolean) => void
}

export function Checkbox({ label, checked, mixed = false, disabled, onChange }: CheckboxProps): ReactElement {
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: it only keeps a tick from also being a click on the row.
    <label onClick={(event) => event.stopPropagation()}>
      <input
        type="checkbox"
        aria-label={label}
        checked={checked}
        disabled={disabled}
        onChange={(event) => onChange(event.target.checked)}
        ref={(input) => {
          if (input) input.indeterminate = mixed
        }}
      />
    </label>
  )
}
