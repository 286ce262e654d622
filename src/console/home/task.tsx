import type { LucideIcon } from 'lucide-react'
import { CircleCheck } from 'lucide-react'
import type { ReactNode } from 'react'
import { Row } from '../ui/layout.tsx'
import styles from './task.module.css'

interface TaskProps {
  icon: LucideIcon
  title: string
  done?: boolean
  actions?: ReactNode
  children: ReactNode
}

/** One thing to do, with the buttons that do it. It goes in a list. */
export function Task({ icon: Icon, title, done, actions, children }: TaskProps): ReactNode {
  return (
    <li className={styles.task}>
      {done ? <CircleCheck className={styles.done} /> : <Icon />}
      <div className={styles.text}>
        <h3>
          {title}
          {done && <span className="visually-hidden"> (done)</span>}
        </h3>
        <p className="muted">{children}</p>
      </div>
      {actions && <Row>{actions}</Row>}
    </li>
  )
}
