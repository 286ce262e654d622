import { Minus, Plus, TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { Beneath } from '../ui/beneath.tsx'
import { Chip } from '../ui/chip.tsx'
import { column, DataTable } from '../ui/data-table.tsx'
import { formatCount, formatList } from '../ui/format.ts'
import { Section } from '../ui/layout.tsx'
import { Time } from '../ui/time.tsx'
import styles from './import.module.css'
import { useLongList } from './long-list.tsx'
import type { ImportKind, RecordChange, Report } from './report.ts'

const OTHER_TITLES: Record<string, string> = { items: 'Items', total: 'Total' }

/** Losses first, then gains, then other updates: in the order in which they could surprise. */
function weight({ action, gained, lost }: RecordChange): number {
  return (lost.length > 0 ? 4 : 0) + (gained.length > 0 ? 2 : 0) + (action === 'update' ? 1 : 0)
}

function Value({ field, text }: { field: string; text: string }): ReactNode {
  if (!text) return 'none'
  return field === 'placed_at' ? <Time value={text} as="dateTime" /> : <bdi>{text}</bdi>
}

function Details({ change, fields }: { change: RecordChange; fields: Report['fields'] }): ReactNode {
  const { action, edits, gained, lost, ownAddressUnconfirmed, addressFromDirectory, endsSignIns } = change
  // The user is then the last of their own custodians, and has a warning to themselves.
  const custodians = ownAddressUnconfirmed ? change.custodians.slice(0, -1) : change.custodians
  return (
    <ul className={styles.details}>
      {action === 'create' && edits.length === 0 && <li className="muted">No role</li>}
      {edits.map(({ field, before, after }) => (
        <li key={field}>
          <span className="muted">
            {OTHER_TITLES[field] ?? fields.find(({ name }) => name === field)?.title}:{' '}
          </span>
          {action === 'update' && (
            <>
              <Value field={field} text={before} /> →{' '}
            </>
          )}
          <Value field={field} text={after} />
        </li>
      ))}
      {gained.length > 0 && (
        <li>
          <span className={styles.gain}>
            <Plus /> Gains:
          </span>{' '}
          {gained.join(' · ')}
        </li>
      )}
      {lost.length > 0 && (
        <li className={styles.loss}>
          <Minus /> Loses: {lost.join(' · ')}
        </li>
      )}
      {custodians.length > 0 && (
        <li className={styles.warning}>
          <TriangleAlert /> {formatList(custodians)} set this person's sign-in link or e-mail, so may be able
          to sign in as them and use access beyond their own.
        </li>
      )}
      {ownAddressUnconfirmed && (
        <li className={styles.warning}>
          <TriangleAlert />{' '}
          {addressFromDirectory
            ? "The directory changed this person's e-mail address, and they have not confirmed it."
            : 'This person changed their own e-mail address and has not confirmed it.'}{' '}
          Check that this is who you think, because the address may be someone else's.
        </li>
      )}
      {endsSignIns && (
        <li className={styles.warning}>
          <TriangleAlert /> Someone else could have signed in as this person since this access was taken away.
          The sign-ins, API tokens and password made since then will end, so they may need a new sign-in link.
        </li>
      )}
    </ul>
  )
}

export function Changes({ kind, report }: { kind: ImportKind; report: Report }): ReactNode {
  const list = useLongList(
    report.changes.toSorted((a, b) => weight(b) - weight(a)),
    report.created + report.updated,
  )
  return (
    <Section title="What will change">
      <DataTable
        aria-label="What will change"
        {...list}
        rowKey={(change) => change.line}
        columns={[
          { key: 'line', ...column('number', 'muted', 'secondary') },
          {
            key: 'key',
            title: kind === 'users' ? 'User' : 'Order',
            format: ({ action, key, label, line }) => (
              <div className={styles.record}>
                <span>
                  <bdi>{kind === 'users' ? label : key}</bdi>{' '}
                  {action === 'create' && <Chip tone="accent">New</Chip>}
                </span>
                <bdi className="muted">{kind === 'users' ? key : label}</bdi>
                <Beneath text={`Line ${line}`} />
              </div>
            ),
            ...column('wrap'),
          },
          {
            key: 'edits',
            title: 'Change',
            format: (change) => <Details change={change} fields={report.fields} />,
            ...column('wrap'),
          },
        ]}
      />
    </Section>
  )
}

export function AccessChanges({ report: { access } }: { report: Report }): ReactNode {
  const people = (count: number, className?: string): ReactNode =>
    count > 0 ? (
      <span className={className}>{formatCount(count, 'person', 'people')}</span>
    ) : (
      <span className="muted">Nobody</span>
    )
  return (
    <Section title="Permissions" description="How many people gain and lose each, over the whole file.">
      <DataTable
        aria-label="Permissions"
        data={access}
        rowKey={(row) => row.permission}
        columns={[
          { key: 'title', title: 'Permission', ...column('wrap') },
          {
            key: 'gained',
            title: 'Gained by',
            format: (row) => people(row.gained, styles.gain),
            ...column('number'),
          },
          {
            key: 'lost',
            title: 'Lost by',
            format: (row) => people(row.lost, styles.loss),
            ...column('number'),
          },
        ]}
      />
    </Section>
  )
}
