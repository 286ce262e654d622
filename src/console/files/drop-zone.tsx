import { FileUp } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { buttonClass } from '../ui/button.tsx'
import { classNames } from '../ui/class-names.ts'
import styles from './import.module.css'

interface FileInputProps {
  label: string
  className: string | undefined
  onFile(file: File): void
}

function FileInput({
  label,
  ...props
}: FileInputProps & { onDragEnter?(): void; onDragLeave?(): void }): ReactNode {
  const { onFile, ...input } = props
  return (
    <input
      {...input}
      type="file"
      accept=".csv,.tsv,.txt,.xlsx,.json"
      aria-label={label}
      onChange={({ currentTarget }) => {
        const [file] = currentTarget.files ?? []
        if (file) onFile(file)
        // So that choosing the same file, once it is put right, counts as a change.
        currentTarget.value = ''
      }}
    />
  )
}

/** The input covers the whole area, so the browser handles clicks, keys and drops alike. */
export function DropZone({
  onFile,
  children,
}: Pick<FileInputProps, 'onFile'> & { children: ReactNode }): ReactNode {
  const [over, setOver] = useState(false)
  return (
    <div className={classNames(styles.dropZone, styles.picker, over && styles.over)}>
      <FileUp />
      <strong>Drop a file here</strong>
      <p className="muted">{children}</p>
      <span className={buttonClass({ variant: 'primary' })} aria-hidden>
        Choose a file
      </span>
      <FileInput
        label="Choose a file"
        className={styles.cover}
        onFile={onFile}
        onDragEnter={() => setOver(true)}
        onDragLeave={() => setOver(false)}
      />
    </div>
  )
}

export function AnotherFile({ onFile }: Pick<FileInputProps, 'onFile'>): ReactNode {
  return (
    <span className={classNames(buttonClass(), styles.picker)}>
      <span aria-hidden>Choose another file</span>
      <FileInput label="Choose another file" className={styles.cover} onFile={onFile} />
    </span>
  )
}
