import { distance } from 'fastest-levenshtein'
import type { Role, RoleBook } from '../../../ledger/evaluator/roles.ts'
import { fold } from '../../../values/fold.ts'
import { groupBy } from '../../../values/lists.ts'
import { badInput, quoted } from '../../../values/refusal.ts'

const SEPARATOR = /[|;,\n]/
const MOST_PARTS_IN_TITLE = 6

interface NamedRole {
  role: Role
  /** What follows the `@`. */
  until: string | null
}

export interface RoleNames {
  /** The roles in a cell. Refuses with every name that it does not know. */
  read(text: string): NamedRole[]
  /** A name that `read` takes for this role. A custom role's id means nothing in another database, so its title is preferred. */
  write(role: Role): string
}

function plain(name: string): string {
  return fold(name.replace(/[_-]/g, ' ').replace(/[|;,]/g, ' , '))
}

export function roleNames(roles: RoleBook): RoleNames {
  const all = [...roles.values()]
  const byName = groupBy(
    all.flatMap((role) => [...new Set([plain(role.id), plain(role.title)])].map((name) => ({ name, role }))),
    ({ name }) => name,
  )

  function matching(name: string): Role[] {
    const exact = roles.get(name.trim())
    return exact ? [exact] : (byName.get(plain(name)) ?? []).map(({ role }) => role)
  }

  function named(text: string): NamedRole | null {
    const [, name = text, until = null] = matching(text).length > 0 ? [] : (/^(.*)@(.*)$/.exec(text) ?? [])
    const [role, rival] = matching(name)
    if (role && rival)
      throw badInput(
        'roles',
        `${quoted(name.trim())} could be ${role.id} or ${rival.id}. Use one of those ids.`,
      )
    return role ? { role, until: until?.trim() ?? null } : null
  }

  function unknown(text: string): string {
    const name = text.replace(/@.*/, '').trim()
    const wanted = plain(name)
    const farness = (other: string): number =>
      distance(wanted, other) - (other.includes(wanted) ? other.length : 0)
    const [nearest] = [...byName].sort(([a], [b]) => farness(a) - farness(b))
    const role = nearest?.[1][0]?.role
    const spelt = role && !role.custom ? `"${role.title}" (${role.id})` : `"${role?.title}"`
    return `There is no role ${quoted(name)}. The nearest is ${spelt}.`
  }

  return {
    read(text): NamedRole[] {
      const found: NamedRole[] = []
      const faults: string[] = []
      // A bar, where there is one, is the separator; a title may then hold the others.
      for (const piece of text.split('|')) {
        const parts = piece.split(SEPARATOR).filter((part) => part.trim())
        while (parts.length > 0 && faults.length < 5) {
          let count = Math.min(parts.length, MOST_PARTS_IN_TITLE)
          const joined = (): NamedRole | null =>
            parts
              .slice(0, count - 1)
              .join()
              .includes('@')
              ? null
              : named(parts.slice(0, count).join())
          while (count > 1 && !joined()) count--
          const role = joined()
          if (role) found.push(role)
          else faults.push(unknown(parts[0] ?? ''))
          parts.splice(0, count)
        }
      }
      if (faults.length > 0) throw badInput('roles', faults.join(' '))
      return found
    },
    write(role): string {
      const [match, rival] = matching(role.title)
      return role.custom && match === role && !rival && !/[|;,@\n]/.test(role.title) ? role.title : role.id
    },
  }
}
