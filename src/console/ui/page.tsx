import { ChevronLeft } from 'lucide-react'
import { type ReactNode, useEffect } from 'react'
import { Link } from 'react-router'
import { classNames } from './class-names.ts'
import { lastAddressOf } from './last-address.ts'
import styles from './page.module.css'
import { Skeleton } from './skeleton.tsx'

/** Names the browser's tab. */
export function useDocumentTitle(title: string | undefined): void {
  useEffect(() => {
    document.title = title ? `${title} · Roledesk` : 'Roledesk'
  }, [title])
}

interface PageProps {
  /** Undefined while it loads. */
  title: string | undefined
  description?: ReactNode
  /** Before the title: an avatar. */
  picture?: ReactNode
  /** After the title: a status. */
  badge?: ReactNode
  /** The primary action comes last. */
  actions?: ReactNode
  /** The list above this page. The link returns to its last search and page. */
  back?: { to: string; label: string }
  /** For a page of forms. */
  narrow?: boolean
  children?: ReactNode
}

/** The frame of every page: its title and actions, then its content, evenly spaced. */
export function Page({
  title,
  description,
  picture,
  badge,
  actions,
  back,
  narrow,
  children,
}: PageProps): ReactNode {
  useDocumentTitle(title)
  return (
    <div className={classNames(styles.page, narrow && styles.narrow)}>
      {back && (
        <Link
          to={lastAddressOf(back.to)}
          state={{ returning: true }}
          className={styles.back}
          aria-label={`Back to ${back.label}`}
        >
          <ChevronLeft />
          {back.label}
        </Link>
      )}
      <header className={styles.header}>
        <div className={styles.identity}>
          {picture}
          <div>
            <div className={styles.title}>
              <h1>{title === undefined ? <Skeleton width={200} label="Loading" /> : <bdi>{title}</bdi>}</h1>
              {badge}
            </div>
            {description && <p className="muted">{description}</p>}
          </div>
        </div>
        {actions && <div className={styles.actions}>{actions}</div>}
      </header>
      {children}
    </div>
  )
}
