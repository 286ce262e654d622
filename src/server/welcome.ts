import { makeChange } from '../api/access/change.ts'
import { lastingAdminIds } from '../api/access/rules.ts'
import { loadSubject } from '../api/access/subjects.ts'
import { DEMO_SIZE, fillCompany } from '../api/demo/fill-company.ts'
import type { Core } from '../api/services.ts'
import { issueLink, issueSetUpLink, linkUrl } from '../api/sign-in/links.ts'
import { hasUsers } from '../api/users/find-user.ts'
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
  return makeChange(core, 'command line', async (change) => {
    if (adminId === undefined) {
      return `There is no administrator yet. Create one: ${linkUrl(publicUrl, await issueSetUpLink(change))}`
    }
    const admin = await loadSubject(change, adminId)
    return `Sign in as ${admin.name}, the administrator: ${linkUrl(publicUrl, await issueLink(change, admin, 'SIGN_IN'))}`
  })
}
