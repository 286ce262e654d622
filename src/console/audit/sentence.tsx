import type { ReactNode } from 'react'
import { Link } from 'react-router'
import type { EventRowFragment } from '../generated.ts'
import { useCan } from '../ui/can.tsx'
import styles from './events.module.css'

/** What happened, with each name a link for a viewer who may open it. */
export function Sentence({ event }: { event: Pick<EventRowFragment, 'phrases'> }): ReactNode {
  const links = useCan('view_users')
  return event.phrases.map(({ text, userId, email, teamId }, index) => {
    const key = `${index} ${text}`
    if (!userId && !teamId) return text
    return (
      <bdi key={key} title={email ?? undefined}>
        {links ? (
          <Link to={userId ? `/users/${userId}` : `/teams/${teamId}`} className={styles.name}>
            {text}
          </Link>
        ) : (
          text
        )}
      </bdi>
    )
  })
}
