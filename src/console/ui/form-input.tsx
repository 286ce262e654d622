import type { ReactNode } from 'react'
import { useState } from 'react'
import { Button } from './button.tsx'
import type { Draft } from './drafts.ts'
import { useDraft } from './drafts.ts'
import { restoreLostFocus } from './focus.ts'
import { Notice } from './notice.tsx'

/** A draft of any kind, of which a form need only know whether there is one. */
export interface AnyDraft extends Pick<Draft<unknown>, 'value' | 'restored'> {
  set: (value: undefined) => void
}

type Fields = Record<string, string>

/** All that has been entered in a form and not yet saved. */
export interface FormInput {
  unsaved: boolean
  restored: boolean
  /** What the fields start with, in place of their defaults. It changes only when they must start again. */
  start: { round: number; fields: Fields }
  /** Notes a field's text, or with none that it is back at its default. */
  keep: (name: string, text: string | undefined) => void
  discard: () => void
  /** Discards it, and shows the defaults again. */
  startOver: () => void
}

/** Keeps a form's fields as a draft of that name, along with any `other` draft that belongs to the form. */
export function useFormInput(name: string, other?: AnyDraft): FormInput {
  const fields = useDraft<Fields>(`fields of ${name}`)
  const [start, setStart] = useState({ round: 0, fields: fields.value ?? {} })
  // A page may show its form before it knows whose drafts to read.
  const [taken, setTaken] = useState(fields.restored)
  if (fields.restored && !taken) {
    setTaken(true)
    setStart({ round: start.round + 1, fields: fields.value ?? {} })
  }

  function discard(): void {
    fields.set(undefined)
    other?.set(undefined)
  }

  return {
    unsaved: fields.value !== undefined || other?.value !== undefined,
    restored: fields.restored || other?.restored === true,
    start,
    keep(name, text): void {
      const { [name]: _, ...rest } = fields.value ?? {}
      const next = text === undefined ? rest : { ...rest, [name]: text }
      fields.set(Object.keys(next).length > 0 ? next : undefined)
    },
    discard,
    startOver(): void {
      discard()
      setStart({ round: start.round + 1, fields: {} })
      restoreLostFocus()
    },
  }
}

/** Says that a form shows what was entered on an earlier visit. Nothing if it does not. */
export function RestoredNotice({ input }: { input: Pick<FormInput, 'restored' | 'startOver'> }): ReactNode {
  const startOver = (
    <Button size="small" onClick={input.startOver}>
      Start over
    </Button>
  )
  return (
    input.restored && (
      <Notice action={startOver}>This is what you entered earlier. It is not saved yet.</Notice>
    )
  )
}
