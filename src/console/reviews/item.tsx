import { Check, MessageSquareText, X } from 'lucide-react'
import type { ReactNode } from 'react'
import type { ItemRowFragment } from '../generated.ts'
import { Button } from '../ui/button.tsx'
import { formatEnd } from '../ui/calendar.ts'
import { Chip } from '../ui/chip.tsx'
import { formatNames } from '../ui/format.ts'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'
import { formatPlaced } from '../ui/resources.ts'
import { Time } from '../ui/time.tsx'
import { useCompany, useViewer } from '../ui/viewer.ts'
import styles from './item.module.css'
import { accessOf, nameOfItem, OUTCOMES } from './wording.ts'

interface OfItem {
  item: ItemRowFragment
}

interface ItemProps extends OfItem {
  /** Tab enters the list here. */
  first: boolean
  selected: boolean
  onSelect: () => void
  onDecide: (keep: boolean) => void
  onExplain: () => void
}

function Who({ item: { user, lastSignInAt } }: OfItem): ReactNode {
  return (
    <div className={styles.who}>
      <p>
        <strong>
          <bdi>{user.name}</bdi>
        </strong>{' '}
        {user.status === 'DEACTIVATED' && <Chip>Deactivated</Chip>}
      </p>
      <small>{[user.title, user.email].filter(Boolean).join(' · ')}</small>
      <small>
        {lastSignInAt ? (
          <>
            Last sign-in <Time value={lastSignInAt} as="relative" />
          </>
        ) : (
          'Never signed in'
        )}
      </small>
    </div>
  )
}

function What({ item }: OfItem): ReactNode {
  const { team, outcome, since, expiresAt, grantedByName, grantReason } = item
  const { titleOf } = usePermissionCatalog()
  const timeZone = useCompany()?.timeZone
  const gives = outcome ? item.gave : item.gives.map((grant) => ({ ...grant, roleTitle: grant.role.title }))
  const roles = gives.map(({ roleTitle, on }) => formatPlaced(roleTitle, on))
  const titles = [...new Set(gives.flatMap(({ permissions }) => permissions))].map(
    (name) => `“${titleOf(name)}”`,
  )
  return (
    <div className={styles.what}>
      <p>
        <bdi>{accessOf(item)}</bdi>
        {expiresAt && `, ${formatEnd(expiresAt, timeZone)}`}
      </p>
      <small>
        {outcome ? 'Gave' : 'Gives'} {team && roles.length > 0 && `${formatNames(roles, 5)}: `}
        {titles.length > 0 ? formatNames(titles, 8) : 'no permission'}
      </small>
      <small>
        Since <Time value={since} />
        {grantedByName && (
          <>
            {' '}
            · Granted by: <bdi>{grantedByName}</bdi>
          </>
        )}
        {grantReason && (
          <>
            {' '}
            · <q dir="auto">{grantReason}</q>
          </>
        )}
      </small>
    </div>
  )
}

function useStanding({ keep, decidedBy, reason, reviewer, forOwners, user }: ItemRowFragment): string {
  const viewerId = useViewer()?.id
  const called = (person: { id: string; name: string }): string =>
    person.id === viewerId ? 'you' : person.name
  if (keep !== null) {
    const by = decidedBy ? ` by ${called(decidedBy)}` : ''
    return `Marked to ${keep ? 'keep' : 'revoke'}${by}${reason ? `: “${reason}”` : ''}`
  }
  if (forOwners) return "Waits for the team's owners"
  if (reviewer) return `Waits for ${called(reviewer)}`
  return user.id === viewerId ? 'It has no other reviewer' : 'It has no reviewer'
}

function Result({ item }: OfItem): ReactNode {
  const standing = useStanding(item)
  if (!item.outcome) return null
  const { label, tone, meaning } = OUTCOMES[item.outcome]
  return (
    <div className={styles.result}>
      <Chip tone={tone}>{label}</Chip>
      {meaning && <small>{[meaning, item.cause].filter(Boolean).join(' ')}</small>}
      {item.decidedAt && (
        <small>
          {standing} · <Time value={item.decidedAt} />
        </small>
      )}
    </div>
  )
}

function Choice({ item, onDecide, onExplain }: ItemProps): ReactNode {
  const standing = useStanding(item)
  const name = nameOfItem(item)
  return (
    <div className={styles.choice}>
      {item.viewerMayDecide ? (
        <div>
          <Button
            icon={Check}
            variant={item.keep === true ? 'primary' : 'secondary'}
            aria-pressed={item.keep === true}
            aria-label={`Keep ${name}`}
            onClick={() => onDecide(true)}
          >
            Keep
          </Button>
          <Button
            icon={X}
            variant={item.keep === false ? 'danger' : 'secondary'}
            aria-pressed={item.keep === false}
            aria-label={`Revoke ${name}`}
            onClick={() => onDecide(false)}
          >
            Revoke
          </Button>
          <Button
            variant="ghost"
            icon={MessageSquareText}
            aria-label={`Give a reason for ${name}`}
            title="Give a reason"
            disabled={item.keep === null}
            onClick={onExplain}
          />
        </div>
      ) : (
        <p>Nobody reviews their own access.</p>
      )}
      <small title={standing}>{standing}</small>
    </div>
  )
}

/** One person's role or membership, with what is needed to judge it. Deciding does not change its height. */
export function Item(props: ItemProps): ReactNode {
  const { item, first, selected, onSelect } = props
  const name = nameOfItem(item)
  return (
    <li aria-label={name} tabIndex={first ? 0 : -1} className={styles.item}>
      {!item.outcome && (
        <label className={styles.tick}>
          <input
            type="checkbox"
            aria-label={`Select ${name}`}
            disabled={!item.viewerMayDecide}
            checked={selected}
            onChange={onSelect}
          />
        </label>
      )}
      <Who item={item} />
      <What item={item} />
      {item.outcome ? <Result item={item} /> : <Choice {...props} />}
    </li>
  )
}
