import { Minus, Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import type { EffectFragment } from '../generated.ts'
import { formatCount, formatList, formatNumber } from '../ui/format.ts'
import { Notice } from '../ui/notice.tsx'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'
import styles from './effects.module.css'

interface TallyProps {
  title: string
  /** One entry for each person whom it applies to. */
  items: readonly string[]
  label?: (item: string) => string
  loss?: boolean
  counted: boolean
}

function Tally({ title, items, label = String, loss, counted }: TallyProps): ReactNode {
  const counts = new Map<string, number>()
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1)
  if (counts.size === 0) return null
  return (
    <div className={styles.tally}>
      <h4>{title}</h4>
      <ul aria-label={title}>
        {[...counts].map(([item, count]) => (
          <li key={item}>
            {loss ? <Minus className={styles.loss} /> : <Plus className={styles.gain} />}
            <span>{label(item)}</span>
            {counted && <small> {formatCount(count, 'person', 'people')}</small>}
          </li>
        ))}
      </ul>
    </div>
  )
}

/** What a role change gives and takes: for one person by `name`, or for many with how many each line affects. */
export function Effects({ effects, name }: { effects: readonly EffectFragment[]; name?: string }): ReactNode {
  const { titleOf } = usePermissionCatalog()
  const changed = effects.filter((effect) => effect.changed)
  const gained = changed.flatMap((effect) => effect.gained)
  const lost = changed.flatMap((effect) => effect.lost)
  const removed = changed.flatMap((effect) => effect.removedRoles.map((role) => role.title))
  const custodians = [...new Set(changed.flatMap((effect) => effect.custodians.map((user) => user.name)))]
  const counted = name === undefined

  if (changed.length === 0) return <p className="muted">Nothing: the roles are already like this.</p>
  return (
    <>
      {counted && (
        <p>
          Roles change for {formatNumber(changed.length)} of {formatCount(effects.length, 'person', 'people')}
          .
        </p>
      )}
      {custodians.length > 0 && (
        <Notice tone="warning">
          {formatList(custodians)} set the sign-in link or e-mail of {name ?? 'some of these people'}, so may
          be able to sign in as them and use access beyond their own.
        </Notice>
      )}
      <Tally title="Gains" items={gained} label={titleOf} counted={counted} />
      <Tally title="Loses" items={lost} label={titleOf} counted={counted} loss />
      {gained.length + lost.length === 0 && <p className="muted">No permission is gained or lost today.</p>}
      <Tally title="Roles removed" items={removed} counted={counted} loss />
    </>
  )
}
