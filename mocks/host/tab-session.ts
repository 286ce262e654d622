import {
  COMMAND_LINE,
  type Core,
  findUserId,
  hashSecret,
  loadPerson,
  loadViewer,
  type SessionJar,
  startSession,
  transact,
} from '../../src/api/index.ts'
import { ensurePersona } from '../data/persona-users.ts'
import { storedSession } from '../handlers.ts'
import { personas, SIGNED_OUT } from '../personas.ts'
import type { Scenario } from '../scenario.ts'

/** This tab's sign-in. Another tab can be somebody else. */
export interface TabSession {
  jar: SessionJar
  /** Remembers the sign-in for a reload, and says who it is now, as `as` would name them. */
  settle(): Promise<string>
}

const KEY = 'roledesk.preview.session'

async function holderOf(core: Core, secret: string | null): Promise<string> {
  const viewer = secret && (await loadViewer(core, { hash: hashSecret(secret) }))
  if (!viewer) return SIGNED_OUT
  const { email } = await core.db
    .selectFrom('users')
    .select('email')
    .where('id', '=', (viewer.viewedBy ?? viewer).id)
    .executeTakeFirstOrThrow()
  return personas.find((persona) => persona.email === email)?.id ?? email
}

async function signIn(core: Core, { as, data }: Scenario): Promise<string | null> {
  if (as === SIGNED_OUT) return null
  // A company that is not set up must not gain an administrator by being looked at.
  const persona = personas.find(({ id }) => id === as)
  const existing = await findUserId(core, persona?.email ?? as)
  if (existing === null && !persona) throw new Error(`Nobody in this data has the e-mail address ${as}.`)
  if (existing === null && data === 'new') return null
  return transact(core, COMMAND_LINE, async (tx) => {
    const user = await loadPerson(tx, persona ? await ensurePersona(tx, persona) : (existing ?? 0))
    return user.status === 'ACTIVE' ? (await startSession(tx, user.id, 'password')).secret : null
  })
}

/** Signs in whoever the scenario names, unless this tab has their session already. */
export async function openTabSession(core: Core, scenario: Scenario): Promise<TabSession> {
  const place = { secret: sessionStorage.getItem(KEY) }
  if ((await holderOf(core, place.secret)) !== scenario.as) place.secret = await signIn(core, scenario)
  return {
    jar: storedSession(place),
    settle(): Promise<string> {
      sessionStorage.setItem(KEY, place.secret ?? '')
      return holderOf(core, place.secret)
    },
  }
}
