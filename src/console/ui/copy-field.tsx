import { Check, Copy } from 'lucide-react'
import { type ReactNode, useRef, useState } from 'react'
import { Button } from './button.tsx'
import styles from './copy-field.module.css'
import { Field } from './field.tsx'

/** A link or a secret, shown whole, with a button that copies it. */
export function CopyField({ label, value }: { label: string; value: string }): ReactNode {
  const ref = useRef<HTMLTextAreaElement>(null)
  const [copied, setCopied] = useState<string>()

  async function copy(): Promise<void> {
    ref.current?.select()
    try {
      await navigator.clipboard.writeText(value)
      setCopied(value)
    } catch {
      // Without TLS there is no clipboard API.
      if (document.execCommand('copy')) setCopied(value)
    }
  }

  return (
    <div className={styles.copy}>
      <Field label={label} name={undefined}>
        {(control) => (
          <div className={styles.value} data-value={value}>
            <textarea
              {...control}
              ref={ref}
              rows={1}
              value={value}
              readOnly
              onFocus={(event) => event.target.select()}
            />
          </div>
        )}
      </Field>
      <Button icon={copied === value ? Check : Copy} onClick={copy}>
        <span aria-live="polite">{copied === value ? 'Copied' : 'Copy'}</span>
      </Button>
    </div>
  )
}
