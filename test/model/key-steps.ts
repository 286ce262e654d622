// Tokens and links: the ways in that rules 3 and 4 care about.

import { type Fact, isLink, type Key, personIn, type State } from './journal.ts'
import { bare, covers, givenTo, heldWith } from './promises.ts'
import type { Step } from './step.ts'
import { DAY, iso, MANAGING } from './world.ts'

export const ended = (key: Key): Fact => ({ is: 'key ended', key })

/** Their own keys, and the links that they made for others. */
const isWayInOf = (id: string, key: Key) => key.owner === id || (isLink(key) && key.madeWith?.owner === id)

export function linkFact(kind: Key['kind'], url: string, owner: string, madeWith: Key, now: number): Fact {
  const until = now + (kind === 'invitation' ? 7 * DAY : DAY)
  return { is: 'key', key: { kind, secret: new URL(url).hash.slice(1), owner, until, madeWith } }
}

/** A link works while whoever made it could make it again. */
export function linkWorks(state: State, link: Key) {
  const { madeWith } = link
  if (!madeWith || !state.keys.has(link)) return false
  if (madeWith.kind === 'token' && !state.keys.has(madeWith)) return false
  const held = heldWith(state, madeWith)
  return (
    held.has(link.kind === 'invitation' ? 'invite_users' : 'update_records') &&
    covers(held, givenTo(state, personIn(state, link.owner)))
  )
}

function isWithin(token: Pick<Key, 'scope' | 'until'>, caller: Key) {
  if (caller.kind !== 'token') return true
  const { scope } = caller
  return token.until <= caller.until && (!scope || token.scope?.every((name) => scope.includes(name)))
}

export const createToken: Step = ({ state, choose, key, held }) => {
  const scope = choose.chance(50) ? undefined : [...choose.some(MANAGING, 90), 'refund']
  const until = choose.end(50)
  return {
    mutation: 'mutation ($input: ApiTokenInput!) { createApiToken(input: $input) { secret token { id } } }',
    variables: { input: { name: 'Script', scope, expiresAt: iso(until) } },
    needs: ['manage_api_tokens'],
    refusals: {
      BAD_USER_INPUT: until <= state.now,
      ESCALATION:
        !(scope ?? []).every((name) => [...held.keys()].map(bare).includes(name)) ||
        !isWithin({ scope, until }, key),
    },
    facts: [],
    learn: ({ secret, token: { id } }) => [
      { is: 'key', key: { kind: 'token', id, secret, owner: key.owner, scope, until, madeWith: key } },
    ],
  }
}

export const revokeToken: Step = ({ state, choose, key, held }) => {
  const token = choose.maybe([...state.keys].filter(({ kind }) => kind === 'token'))
  if (!token) return null
  const own = token.owner === key.owner
  const comesFromIt = (other?: Key): boolean =>
    other !== undefined &&
    (other === token || ((other.kind === 'token' || isLink(other)) && comesFromIt(other.madeWith)))
  return {
    mutation: 'mutation ($id: ID!) { revokeApiToken(id: $id) }',
    variables: { id: token.id },
    needs: ['manage_api_tokens', ...(own ? [] : ['view_users'])],
    refusals: {
      ESCALATION: own ? !isWithin(token, key) : !covers(held, givenTo(state, personIn(state, token.owner))),
    },
    facts: [...state.keys].filter(comesFromIt).map(ended),
  }
}

export const resetSignIn: Step = ({ state, choose, key, held }) => {
  const person = choose.person(({ status, id }) => status === 'ACTIVE' && id !== key.owner)
  return {
    mutation: 'mutation ($id: ID!) { resetSignIn(userId: $id) { link } }',
    variables: { id: person.id },
    needs: ['update_records'],
    refusals: {
      BAD_USER_INPUT: person.id === key.owner,
      CONFLICT: person.status !== 'ACTIVE',
      ESCALATION: !covers(held, givenTo(state, person)),
    },
    facts: [
      { is: 'person', person: person.id, set: { signedIn: false } },
      ...[...state.keys].filter((one) => isWayInOf(person.id, one)).map(ended),
    ],
    learn: ({ link }) => [linkFact('link', link, person.id, key, state.now)],
  }
}
