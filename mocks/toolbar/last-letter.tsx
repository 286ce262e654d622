import { useReactiveVar } from '@apollo/client/react'
import type { ReactNode } from 'react'
import { lastLetter } from '../host/outbox.ts'
import styles from './toolbar.module.css'

/** What the last e-mail would have said, with its link. */
export function LastLetter(): ReactNode {
  const letter = useReactiveVar(lastLetter)
  if (!letter) return null
  const [before, link, ...after] = letter.text.split(/(https?:\/\/\S+)/)
  return (
    <details className={styles.letter}>
      <summary>E-mail to {letter.to.address}</summary>
      <strong>{letter.subject}</strong>
      <p>
        {before}
        {link && <a href={link}>Open the link</a>}
        {after}
      </p>
    </details>
  )
}
