import type { ReactNode } from 'react'
import { Link } from 'react-router'
import styles from './avatar.module.css'
import { useCan } from './can.tsx'
import { classNames } from './class-names.ts'

function initialsOf(name: string): string {
  const letters = name.split(/\s+/).flatMap((word) => word.match(/[\p{L}\p{N}]/u) ?? [])
  return [letters[0], letters.slice(1).at(-1)].join('').toLocaleUpperCase()
}

/** A person's initials. Their name must stand beside it: screen readers skip it. */
export function Avatar({ name, large }: { name: string; large?: boolean }): ReactNode {
  // Drawn by CSS, so that it stays out of copied text.
  return (
    <span
      aria-hidden
      className={classNames(styles.avatar, large && styles.large)}
      data-initials={initialsOf(name)}
    />
  )
}

/** Initials and a name, which links to the user's page for a viewer who may open it. */
export function Person({ user }: { user: { id: string; name: string } }): ReactNode {
  const name = <bdi title={user.name}>{user.name}</bdi>
  return (
    <span className={styles.person}>
      <Avatar name={user.name} />
      {useCan('view_users') ? <Link to={`/users/${user.id}`}>{name}</Link> : <span>{name}</span>}
    </span>
  )
}
