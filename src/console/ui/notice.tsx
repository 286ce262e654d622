import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Tone } from './chip.tsx'
import { classNames } from './class-names.ts'
import styles from './notice.module.css'

const icons = {
  neutral: Info,
  accent: Info,
  success: CircleCheck,
  warning: TriangleAlert,
  danger: CircleAlert,
}

interface NoticeProps {
  tone?: Tone
  action?: ReactNode
  children: ReactNode
}

/** A message within a page or a dialog. A danger is announced at once. */
export function Notice({ tone = 'neutral', action, children }: NoticeProps): ReactNode {
  const Icon = icons[tone]
  return (
    <div className={classNames(styles.notice, styles[tone])} role={tone === 'danger' ? 'alert' : undefined}>
      <Icon />
      <div className={styles.text}>{children}</div>
      {action}
    </div>
  )
}
