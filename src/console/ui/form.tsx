import { createContext, type ReactNode, use, useEffect, useRef, useState } from 'react'
import { Button, type ButtonProps } from './button.tsx'
import styles from './field.module.css'
import { Notice } from './notice.tsx'
import { type Problem, problemOf } from './problem.ts'
import { useToast } from './toast.tsx'

interface FormState {
  busy: boolean
  problem?: Problem
  /** The name of the field that shows the problem, if the form has that field. */
  field?: string
}

const FormContext = createContext<FormState>({ busy: false })

/** Reads what was typed into the field of that name. */
export type FormValues = (name: string) => string

interface FormProps {
  /** Whatever it throws is shown beside the field that it names, or else in FormProblem. */
  onSubmit: (value: FormValues, form: HTMLFormElement) => unknown
  className?: string
  children: ReactNode
}

/** A form that submits once at a time, and keeps what was typed when that fails. */
export function Form({ onSubmit, className = styles.form, children }: FormProps): ReactNode {
  const [state, setState] = useState<FormState>({ busy: false })
  const toast = useToast()
  const ref = useRef<HTMLFormElement>(null)

  useEffect(() => {
    if (state.field) ref.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus()
  }, [state])

  async function submit(form: HTMLFormElement): Promise<void> {
    const data = new FormData(form)
    setState({ busy: true })
    try {
      await onSubmit((name) => String(data.get(name) ?? ''), form)
      setState({ busy: false })
    } catch (error) {
      // Its dialog was closed meanwhile, and a failure must not pass for a success.
      if (!form.isConnected) return toast.fail(error)
      const problem = problemOf(error)
      const name = problem.field?.split('.').at(-1)
      const shown = [...form.querySelectorAll('[data-field]')].some(
        (field) => field.getAttribute('name') === name,
      )
      setState({ busy: false, problem, field: shown ? name : undefined })
    }
  }

  return (
    <form
      ref={ref}
      className={className}
      onSubmit={(event) => {
        event.preventDefault()
        if (!state.busy) submit(event.currentTarget)
      }}
    >
      <FormContext value={state}>{children}</FormContext>
    </form>
  )
}

/** Why the enclosing Form refused the field of that name. */
export function useFieldError(name: string | undefined): string | undefined {
  const { field, problem } = use(FormContext)
  return field && field === name ? problem?.message : undefined
}

/** Shows a failure that belongs to no field. Every Form needs one, above its buttons. */
export function FormProblem(): ReactNode {
  const { field, problem } = use(FormContext)
  return problem && !field && <Notice tone="danger">{problem.message}</Notice>
}

/** Submits the enclosing Form, and is busy meanwhile. */
export function SubmitButton(props: ButtonProps): ReactNode {
  return <Button type="submit" variant="primary" busy={use(FormContext).busy} {...props} />
}

/** The fields whose values differ from those given. Saving only these leaves a colleague's edit of the others. */
export function changedValues<Name extends string>(
  value: FormValues,
  before: Record<Name, string>,
): Partial<Record<Name, string>> {
  const changed: Partial<Record<Name, string>> = {}
  for (const name in before) if (value(name) !== before[name]) changed[name] = value(name)
  return changed
}
