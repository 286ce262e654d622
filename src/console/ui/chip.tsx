import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import styles from './chip.module.css'
import { classNames } from './class-names.ts'

/** What a colour means. Words always say it too. */
export type Tone = 'neutral' | 'accent' | 'success' | 'warning' | 'danger'

interface ChipProps {
  tone?: Tone
  icon?: LucideIcon
  title?: string
  /** In a narrow table it takes a second line, and is not cut off. */
  wraps?: boolean
  children: ReactNode
}

/** A short label, such as a role or a status. */
export function Chip({ tone = 'neutral', icon: Icon, title, wraps, children }: ChipProps): ReactNode {
  return (
    <span className={classNames(styles.chip, styles[tone], wraps && styles.wraps)} title={title}>
      {Icon && <Icon />}
      <span>{children}</span>
    </span>
  )
}
