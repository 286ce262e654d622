import { Check, Copy } from 'lucide-react'
import { type ReactNode, useRef, useState } from 'react'
import { Button } from './button.tsx'
import styles from './copy-field.module.css'
import { TextField } from './field.tsx'

/** A link or a secret, with a button that copies it. */
export function CopyField({ label, value }: { label: string; value: string }): ReactNode {
  const ref = useRef<HTMLInputElement>(null)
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
      <TextField ref={ref} label={label} value={value} readOnly onFocus={(event) => event.target.select()} />
      <Button icon={copied === value ? Check : Copy} onClick={copy}>
        <span aria-live="polite">{copied === value ? 'Copied' : 'Copy'}</span>
      </Button>
    </div>
  )
}
