import { type Change, makeChange } from '../../src/api/access/change.ts'
import { loadSubject } from '../../src/api/access/subjects.ts'
import type { Core } from '../../src/api/services.ts'
import { issueLink, issueSetUpLink } from '../../src/api/sign-in/links.ts'

async function linkForFirst(change: Change, status: 'ACTIVE' | 'INVITED'): Promise<string | undefined> {
  const user = await change.db
    .selectFrom('users')
    .select('id')
    .where('status', '=', status)
    .orderBy('id')
    .executeTakeFirst()
  const purpose = status === 'INVITED' ? 'INVITATION' : 'SIGN_IN'
  return user && issueLink(change, await loadSubject(change, user.id), purpose)
}

const placeholders: Record<string, (change: Change) => Promise<string | undefined>> = {
  '~custom-role': async ({ db }) =>
    (await db.selectFrom('custom_roles').select('id').orderBy('title').executeTakeFirst())?.id,
  '~sign-in': (change) => linkForFirst(change, 'ACTIVE'),
  '~invitation': (change) => linkForFirst(change, 'INVITED'),
  '~set-up': issueSetUpLink,
}

const entries = Object.entries(placeholders)

function placeholderInAddress(): (typeof entries)[number] | undefined {
  return entries.find(([name]) => location.hash.includes(name))
}

/** Fills in the part of the address that differs from browser to browser: a random id, or a link's secret. */
export async function fillPlaceholder(core: Core): Promise<void> {
  // A link that differs only after its # loads nothing by itself.
  addEventListener('hashchange', () => placeholderInAddress() && location.reload())
  const [name, make] = placeholderInAddress() ?? []
  if (!name || !make) return
  const value = await makeChange(core, 'command line', make)
  history.replaceState(history.state, '', location.hash.replace(name, value ?? 'none'))
}
