import type { DetailOf, RoleDifference } from '../../ledger/events/details.ts'
import type { EventView } from './event-view.ts'
import { figure, inQuotes, listed, type Phrase, say, someOf, type Words } from './phrases.ts'
import type { EventRow } from './visibility.ts'

const MOST_LISTED = 10

type View = EventView<'policy.changed'>

/** The users whom an event's sentence names besides its actor and its subject. */
export function membersNamedIn({ action, detail }: EventRow): number[] {
  if (action !== 'policy.changed') return []
  const { roles }: DetailOf<'policy.changed'> = JSON.parse(detail ?? '{}')
  return roles.flatMap(({ fate, memberIds }) => (fate === 'returned' ? memberIds.slice(0, MOST_LISTED) : []))
}

export function changedPolicy(view: View): Phrase[] {
  const { roles, added, removed, retitled, moved = [] } = view.detail
  const ofPermissions = Object.entries({
    added,
    removed,
    renamed: retitled,
    'changed the type of resource of': moved,
  })
    .filter(([, names]) => names.length > 0)
    .map(
      ([verb, names]) =>
        say`${verb} the ${names.length === 1 ? 'permission' : 'permissions'} ${titles(view, names)}`,
    )
  const clauses = [...ofPermissions, ...roles.map((role) => ofRole(view, role))]
  return say`started with a changed policy, which ${clauses.flatMap((clause, index) => say`${index > 0 ? '; ' : ''}${clause}`)}`
}

function ofRole(view: View, role: RoleDifference): Phrase[] {
  const { title, previousTitle, fate, added, removed, memberCount, memberIds } = role
  const people = `${figure(memberCount)} ${memberCount === 1 ? 'person' : 'people'}`
  const held = memberCount > 0 ? ` (held by ${people})` : ''
  const gives = added.length > 0 ? titles(view, added) : 'no permission'
  if (fate === 'added') return say`added the role ${inQuotes(title)}, with ${gives}`
  if (fate === 'dropped') return say`dropped the role ${inQuotes(title)}${held}`
  if (fate === 'returned') {
    const named = memberIds.slice(0, MOST_LISTED).flatMap((id) => view.person(id) ?? [])
    const who = named.length > 0 ? someOf(named, memberCount) : people
    return say`brought back the role ${inQuotes(title)}, so that ${who} ${memberCount === 1 ? 'regains' : 'regain'} ${gives}`
  }
  const edits: Words[] = []
  if (title !== previousTitle) edits.push(`renamed it ${inQuotes(title)}`)
  if (added.length > 0) edits.push(say`added ${gives}`)
  if (removed.length > 0) edits.push(say`removed ${titles(view, removed)}`)
  return say`edited the role ${inQuotes(previousTitle)}${held}: ${edits.length > 0 ? listed(edits) : 'changed its description'}`
}

function titles({ permission }: View, names: string[]): Phrase[] {
  return someOf(
    names.slice(0, 3 * MOST_LISTED).map((name) => inQuotes(permission(name))),
    names.length,
  )
}
