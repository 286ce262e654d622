import type { ReactNode } from 'react'
import type { EffectFragment } from '../generated.ts'
import { formatCount, formatList, formatNumber } from '../ui/format.ts'
import { Notice } from '../ui/notice.tsx'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'
import { Tally } from '../ui/tally.tsx'

/** What a role change gives and takes: for one person by `name`, or for many with how many each line affects. */
export function Effects({ effects, name }: { effects: readonly EffectFragment[]; name?: string }): ReactNode {
  const { titleOf } = usePermissionCatalog()
  const counted = name === undefined
  const changed = effects.filter((effect) => effect.changed)
  const gained = changed.flatMap((effect) => effect.gained)
  const lost = changed.flatMap((effect) => effect.lost)
  const removed = changed.flatMap((effect) => effect.removedRoles.map((role) => role.title))
  const redated = linesOf(changed.flatMap((effect) => effect.redatedRoles.map((role) => role.title)))
  const custodians = [...new Set(changed.flatMap((effect) => effect.custodians.map((user) => user.name)))]

  function linesOf(labels: readonly string[]): { label: string; count: number | undefined }[] {
    const counts = new Map<string, number>()
    for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1)
    return [...counts].map(([label, count]) => ({ label, count: counted ? count : undefined }))
  }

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
      {redated.map(({ label, count }) => (
        <Notice key={label} tone={count ? 'warning' : 'neutral'}>
          {count
            ? `${formatCount(count, 'person has', 'people have')} ${label} already. This replaces how long it lasts for them, even if that is shorter.`
            : `This changes how long ${label} lasts.`}
        </Notice>
      ))}
      <Tally title="Gains" lines={linesOf(gained.map(titleOf))} />
      <Tally title="Loses" lines={linesOf(lost.map(titleOf))} loss />
      {gained.length + lost.length === 0 && <p className="muted">No permission is gained or lost today.</p>}
      <Tally title="Roles removed" lines={linesOf(removed)} loss />
    </>
  )
}
