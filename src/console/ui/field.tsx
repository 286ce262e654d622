import { ChevronDown, CircleAlert } from 'lucide-react'
import { type ComponentProps, type ReactNode, useId } from 'react'
import styles from './field.module.css'
import { useFieldError, useKeptField } from './form.tsx'

/** What every field says about itself. */
export interface Labelled {
  label: string
  hint?: ReactNode
  /** Within a Form, the server's error for this field's name appears by itself. */
  error?: string
  optional?: boolean
}

interface ControlProps {
  id: string
  className: string | undefined
  'data-field': string | undefined
  'aria-invalid': true | undefined
  'aria-describedby': string | undefined
}

interface FieldProps extends Labelled {
  name: string | undefined
  children: (control: ControlProps) => ReactNode
}

/** The label, hint and error around a control. */
export function Field({ label, hint, error, optional, name, children }: FieldProps): ReactNode {
  const id = useId()
  const refusal = useFieldError(name)
  const message = error ?? refusal
  return (
    <div className={styles.field}>
      <div className={styles.label}>
        <label htmlFor={id}>{label}</label>
        {optional && <span className={styles.hint}>Optional</span>}
      </div>
      {children({
        id,
        className: styles.control,
        'data-field': name,
        'aria-invalid': message ? true : undefined,
        'aria-describedby': message || hint ? `${id}-note` : undefined,
      })}
      {message ? (
        <p id={`${id}-note`} role="alert" className={styles.error}>
          <CircleAlert />
          {message}
        </p>
      ) : (
        hint && (
          <p id={`${id}-note`} className={styles.hint}>
            {hint}
          </p>
        )
      )}
    </div>
  )
}

interface TextFieldProps extends Labelled, Omit<ComponentProps<'input'>, 'defaultValue'> {
  defaultValue?: string | undefined
  /** Never kept as a draft. Nor is a password or a one-time code. */
  secret?: boolean
}

/** A labelled input of any textual type, dates included. */
export function TextField({ label, hint, error, optional, secret, ...input }: TextFieldProps): ReactNode {
  const kept = !(
    secret ||
    'value' in input ||
    input.type === 'password' ||
    input.autoComplete === 'one-time-code'
  )
  const [start, keep] = useKeptField(input.name, input.defaultValue)
  const keeping: ComponentProps<'input'> = {
    defaultValue: start,
    onChange(event): void {
      keep(event.target.value)
      input.onChange?.(event)
    },
  }
  return (
    <Field {...{ label, hint, error, optional }} name={input.name}>
      {(control) => <input {...input} {...control} {...(kept && keeping)} />}
    </Field>
  )
}

/** A native select with no visible label: give it an aria-label. */
export function Select(props: ComponentProps<'select'>): ReactNode {
  return (
    <span className={styles.select}>
      <select {...props} className={styles.control} />
      <ChevronDown />
    </span>
  )
}

/** A labelled native select. Its children are options. */
export function SelectField({
  label,
  hint,
  error,
  optional,
  ...select
}: Labelled & ComponentProps<'select'>): ReactNode {
  return (
    <Field {...{ label, hint, error, optional }} name={select.name}>
      {(control) => <Select {...select} {...control} />}
    </Field>
  )
}

interface CheckboxProps extends ComponentProps<'input'> {
  label: ReactNode
  description?: ReactNode
  type?: 'checkbox' | 'radio'
}

/** A checkbox, or a radio button, with its label and a line of description. */
export function Checkbox({ label, description, type = 'checkbox', ...input }: CheckboxProps): ReactNode {
  const id = useId()
  return (
    <label className={styles.checkbox}>
      <input
        type={type}
        aria-labelledby={id}
        aria-describedby={description ? `${id}-note` : undefined}
        {...input}
      />
      <span>
        <span id={id}>{label}</span>
        {description && (
          <span id={`${id}-note`} className={styles.hint}>
            {description}
          </span>
        )}
      </span>
    </label>
  )
}

/** Why a change is made, which its audit event keeps. A Form reads it as `reason`. */
export function ReasonField(): ReactNode {
  return (
    <TextField label="Reason" name="reason" optional autoComplete="off" placeholder="Kept in the audit log" />
  )
}
