import { useState } from 'react'

/** State that the caller may take over by passing a value. */
export function useControllable<Value, Next extends Value>(
  controlled: Value | undefined,
  initial: Value,
  onChange: ((value: Next) => void) | undefined,
): [Value, (value: Next) => void] {
  const [own, setOwn] = useState(initial)

  function change(value: Next): void {
    if (controlled === undefined) setOwn(value)
    onChange?.(value)
  }

  return [controlled === undefined ? own : controlled, change]
}
