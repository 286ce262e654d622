import {
  COMMAND_LINE,
  type Core,
  hasStatus,
  issueLink,
  issueSetUpLink,
  loadPerson,
  type Transaction,
  transact,
} from '../../src/api/index.ts'

async function linkForFirst(tx: Transaction, status: 'ACTIVE' | 'INVITED'): Promise<string | undefined> {
  const user = await tx.db
    .selectFrom('users')
    .select('id')
    .where(hasStatus(tx, status))
    .orderBy('id')
    .executeTakeFirst()
  const purpose = status === 'INVITED' ? 'INVITATION' : 'SIGN_IN'
  return user && issueLink(tx, await loadPerson(tx, user.id), purpose)
}

const placeholders: Record<string, (tx: Transaction) => Promise<string | undefined>> = {
  '~custom-role': async ({ roles }) => [...roles.values()].find((role) => role.custom)?.id,
  '~sign-in': (tx) => linkForFirst(tx, 'ACTIVE'),
  '~invitation': (tx) => linkForFirst(tx, 'INVITED'),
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
  const value = await transact(core, COMMAND_LINE, make)
  history.replaceState(history.state, '', location.hash.replace(name, value ?? 'none'))
}
