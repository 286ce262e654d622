import {
  COMMAND_LINE,
  type Core,
  DEMO_SIZE,
  fillCompany,
  hasUsers,
  issueLink,
  issueSetUpLink,
  lastingAdminIds,
  linkUrl,
  loadPerson,
  transact,
} from '../api/index.ts'
import { Failure } from './failure.ts'

/** Fills an empty database with the demo company. A real company's is refused: the demo prints a way in. */
export async function prepareDemo(core: Core): Promise<void> {
  const { demo } = await core.db.selectFrom('company').select('demo').executeTakeFirstOrThrow()
  if (demo) return
  if (await hasUsers(core)) {
    throw new Failure(
      'This database holds data that --demo did not put there. Leave out --demo, or choose another --db.',
    )
  }
  await fillCompany(core, { ...DEMO_SIZE, until: core.now(), demo: true })
}

/** How to get in, where a starting server should say so: in a demo, and while there is no administrator. */
export async function wayIn(core: Core, publicUrl: string, demo: boolean): Promise<string | null> {
  const [adminId] = await lastingAdminIds(core)
  if (adminId !== undefined && !demo) return null
  return transact(core, COMMAND_LINE, async (tx) => {
    if (adminId === undefined) {
      return `There is no administrator yet. Create one: ${linkUrl(publicUrl, await issueSetUpLink(tx))}`
    }
    const admin = await loadPerson(tx, adminId)
    return `Sign in as ${admin.name}, the administrator: ${linkUrl(publicUrl, await issueLink(tx, admin, 'SIGN_IN'))}`
  })
}
