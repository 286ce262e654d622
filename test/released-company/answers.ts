import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { gunzipSync } from 'node:zlib'

/** What record.ts stored: a company that version 0.1.0 made, and what that version said about it. */
export function storedFile(name: string) {
  return resolve(import.meta.dirname, '../stored/released-company', name)
}

export const OWNER = 'olga@example.com'
export const PASSWORD = 'a long stored password'
/** The policy had this role at first, and had lost it by the end. */
export const DROPPED_ROLE = 'night_shift'

export const PEOPLE = `{ permissions { name } users(first: 200) { edges { node { id name email title status permissions
  grants { expiresAt role { id title permissions } } } } } }`
export const EVENTS = `{ auditEvents(last: 200) { totalCount edges { node { id at action reason before after
  actor { id } subject { id } phrases { text userId } roleChange { id userCount undone } } } } }`
export const BELONGINGS = `{ company { name timeZone currency }
  roles { id title description permissions version memberCount }
  invitations { edges { node { email state expiresAt invitedBy { id } } } }
  apiTokens { edges { node { name scope expiresAt expired owner { id } } } }
  orders { edges { node { number total { amount } customer { id } } } } }`
export const CUSTODIANS = `{ previewRoleChange(input: { userIds: [], filter: { statusIn: [ACTIVE, INVITED] },
  grant: [{ roleId: "admin" }] }) { user { id } custodians { id } } }`
export const ME =
  '{ me { id } permissionCheck(permissions: [view_users, view_orders, invite_users]) { granted } }'
export const LINK = 'query ($token: String!) { link(token: $token) { purpose email } }'

export interface Person {
  id: string
  name: string
  email: string
  status: string
  permissions: string[]
  grants: { expiresAt: string | null; role: { id: string; title: string; permissions: string[] } }[]
}

export interface Moment {
  at: string
  label: string
  /** Those that the policy had then. */
  permissions: string[]
  people: Person[]
}

export interface Event {
  id: string
  at: string
  action: string
  reason: string | null
  actor: { id: string } | null
  subject: { id: string } | null
  phrases: { text: string; userId: string | null }[]
  roleChange: { id: string } | null
}

export interface Answers {
  /** Just before and just after each step, and around each end date. The last is the company as it was stored. */
  moments: Moment[]
  events: Event[]
  belongings: object
  custodians: { user: { id: string }; custodians: { id: string }[] }[]
  /** What undoing each role change did to a copy of the stored company. */
  undos: { id: string; label: string; refusal: string | null; people: Person[] | null }[]
  /** The owner's sign-in. */
  session: string
  tokens: { secret: string; answer: object }[]
  links: { secret: string; answer: object }[]
}

export function storedAnswers(): Answers {
  return JSON.parse(String(gunzipSync(readFileSync(storedFile('answers.json.gz')))))
}

export function nodesOf<Node>({ edges }: { edges: { node: Node }[] }) {
  return edges.map(({ node }) => node)
}
