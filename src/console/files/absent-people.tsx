import { type ReactNode, useState } from 'react'
import { Button } from '../ui/button.tsx'
import { Chip } from '../ui/chip.tsx'
import { column, DataTable } from '../ui/data-table.tsx'
import { formatCount, formatNumber } from '../ui/format.ts'
import { Row, Section } from '../ui/layout.tsx'
import { useViewer } from '../ui/viewer.ts'
import { BulkStatus } from '../users/index.ts'
import { useLongList } from './long-list.tsx'
import type { Report } from './report.ts'

/** The active people whom a file leaves out. They may have left, or the file may be about only a part of the company. */
export function AbsentPeople({ report, canAct }: { report: Report; canAct: boolean }): ReactNode {
  const { absent, created, updated, unchanged, skipped } = report
  const viewerId = useViewer()?.id
  const [ticked, tick] = useState<ReadonlySet<string>>(new Set())
  const [gone, setGone] = useState<ReadonlySet<string>>(new Set())
  const [confirming, setConfirming] = useState(false)
  const people = absent.people.filter(({ id }) => !gone.has(id))
  const count = absent.count - gone.size
  const list = useLongList(people, count)
  if (count === 0) return null

  const others = people.flatMap(({ id }) => (id === viewerId ? [] : id))
  const selection = {
    count: ticked.size,
    people: { userIds: [...ticked] },
    clear(): void {
      setGone(new Set([...gone, ...ticked]))
      tick(new Set())
    },
  }
  const actions = (
    <>
      {/* A file that leaves out more people than it has is not the whole company's. */}
      {others.length > list.data.length && count <= created + updated + unchanged && (
        <Button onClick={() => tick(new Set(others))}>
          Select {people.length < count ? 'the first' : 'all'} {formatNumber(others.length)}
        </Button>
      )}
      <Button aria-disabled={ticked.size === 0} onClick={() => setConfirming(true)}>
        Deactivate {ticked.size > 0 ? formatCount(ticked.size, 'person', 'people') : 'selected'}…
      </Button>
    </>
  )
  return (
    <Section
      title={`${formatCount(count, 'active person is', 'active people are')} not in the file`}
      description={`They stay as they are. ${skipped ? 'Some may be on the skipped lines. ' : ''}${canAct ? 'Select' : 'After the import, you can select'} any who have left, to deactivate them.`}
      actions={canAct && others.length > 0 && actions}
    >
      <DataTable
        aria-label="Not in the file"
        {...list}
        selection={canAct ? ticked : undefined}
        onSelectionChange={canAct ? tick : undefined}
        canSelect={({ id }) => id !== viewerId}
        selectRowLabel={({ name }) => `Select ${name}`}
        selectAllLabel="Select everybody shown"
        columns={[
          {
            key: 'name',
            format: ({ name, namesakeLine }) => (
              <Row>
                <bdi>{name}</bdi>
                {namesakeLine && <Chip tone="warning">Same name as line {namesakeLine}</Chip>}
              </Row>
            ),
            ...column('wrap'),
          },
          { key: 'email', title: 'E-mail', ...column('muted') },
        ]}
      />
      {confirming && <BulkStatus active={false} selection={selection} onClose={() => setConfirming(false)} />}
    </Section>
  )
}
