import { emailKey } from '../../values/email.ts'
import type { Access, PersonKey, StoredPerson } from './stored-access.ts'

/** About 14 MB for each 100,000. Any more are read from the database each time. */
const MOST_PEOPLE = 250_000
/** Of the JSON that people who are alike share. */
const MOST_CHARACTERS = 10_000_000

/** The people whom a server remembers, by each of their names. */
export interface KnownPeople {
  find(key: PersonKey): StoredPerson | undefined
  /** False once there is no room. */
  keep(person: StoredPerson): boolean
  forget(id: number): void
  forgetAll(): void
  /** What people shared stays when they are forgotten, until `forgetAll`. This says that it has filled the room. */
  isCluttered(): boolean
}

export function knownPeople(): KnownPeople {
  // Lists by id, since an object for each person would take as much room again.
  let accesses: (Access | undefined)[] = []
  let emailKeys: (string | undefined)[] = []
  const externalIds = new Map<number, string>()
  const byEmail = new Map<string, number>()
  const byExternalId = new Map<string, number>()
  const alike = new Map<string, Access>()
  let characters = 0

  function withId(id: number | undefined): StoredPerson | undefined {
    const access = id === undefined ? undefined : accesses[id]
    if (id === undefined || !access) return undefined
    return { id, emailKey: emailKeys[id] ?? '', externalId: externalIds.get(id) ?? null, access }
  }

  function forget(id: number): void {
    const [key, externalId] = [emailKeys[id], externalIds.get(id)]
    if (key === undefined) return
    if (byEmail.get(key) === id) byEmail.delete(key)
    if (externalId !== undefined && byExternalId.get(externalId) === id) byExternalId.delete(externalId)
    externalIds.delete(id)
    accesses[id] = undefined
    emailKeys[id] = undefined
  }

  return {
    // Nobody's external id is another's address, so whichever of the two is known is the one that counts.
    find({ id, externalId, email }): StoredPerson | undefined {
      if (id !== undefined) return withId(id)
      const known = externalId === undefined ? undefined : withId(byExternalId.get(externalId))
      return known ?? (email === undefined ? undefined : withId(byEmail.get(emailKey(email))))
    },
    keep({ id, externalId, ...found }): boolean {
      const isNew = emailKeys[id] === undefined
      if ((isNew && byEmail.size >= MOST_PEOPLE) || characters > MOST_CHARACTERS) return false
      const access = alike.get(found.access.text) ?? found.access
      if (access === found.access) characters += access.text.length
      alike.set(access.text, access)
      forget(id)
      emailKeys[id] = found.emailKey
      accesses[id] = access
      byEmail.set(found.emailKey, id)
      if (externalId !== null) {
        externalIds.set(id, externalId)
        byExternalId.set(externalId, id)
      }
      return true
    },
    forget,
    forgetAll(): void {
      accesses = []
      emailKeys = []
      for (const map of [externalIds, byEmail, byExternalId, alike]) map.clear()
      characters = 0
    },
    isCluttered: () => characters > MOST_CHARACTERS,
  }
}
