import { type ReactNode, useId } from 'react'
import { classNames } from './class-names.ts'
import styles from './layout.module.css'

interface Children {
  children: ReactNode
}

/** Children one above another, 16 px apart. */
export function Stack({ children }: Children): ReactNode {
  return <div className={styles.stack}>{children}</div>
}

/** Children side by side, 8 px apart, wrapping when they must. */
export function Row({ children, end }: Children & { end?: boolean }): ReactNode {
  return <div className={classNames(styles.row, end && styles.end)}>{children}</div>
}

/** A page's main content with a narrow column beside it, or below it on a small screen. */
export function WithAside({ aside, children }: Children & { aside: ReactNode }): ReactNode {
  return (
    <div className={styles.withAside}>
      <div className={styles.column}>{children}</div>
      <div className={styles.column}>{aside}</div>
    </div>
  )
}

/** A bordered box. `flush` leaves out the padding, for rows that run from edge to edge. */
export function Card({ children, flush }: Children & { flush?: boolean }): ReactNode {
  return <div className={classNames(styles.card, !flush && styles.padded)}>{children}</div>
}

interface SectionProps extends Children {
  title: string
  description?: ReactNode
  actions?: ReactNode
}

/** A titled part of a page. */
export function Section({ title, description, actions, children }: SectionProps): ReactNode {
  const id = useId()
  return (
    <section aria-labelledby={id} className={styles.section}>
      <div className={styles.sectionHeader}>
        <div>
          <h2 id={id}>{title}</h2>
          {description && <p className="muted">{description}</p>}
        </div>
        {actions && <Row>{actions}</Row>}
      </div>
      {children}
    </section>
  )
}

/** Labelled values, in the order given. */
export function Facts({ facts }: { facts: Record<string, ReactNode> }): ReactNode {
  return (
    <dl className={styles.facts}>
      {Object.entries(facts).map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  )
}
