import type { PageRoute } from '../../src/console/ui/page-route.ts'
import { everybodysPermissions } from '../../src/policy/index.ts'
import { NO_ROLE, SIGNED_OUT, SOFT_RELEASED } from '../personas.ts'
import { type Scenario, searchWith } from '../scenario.ts'

export const STATES = ['full', 'loading', 'empty', 'failed', 'denied'] as const

type State = (typeof STATES)[number]
type View = Partial<Scenario> & { at?: string }

/** What the rule in `linkTo` cannot guess about a page. `all` applies to each state that says nothing else. */
const SPECIAL: Record<string, Partial<Record<State | 'all', View>>> = {
  // Whoever looks is a user, and the policy's roles are always there, so only a search empties these.
  '/users': { empty: { at: '/users?q=nobody' } },
  '/roles': { empty: { at: '/roles?q=zebra' } },
  '/roles/matrix': { empty: { at: '/roles/matrix?q=zebra' } },
  '/users/:id': {
    all: { at: '/users/6' },
    empty: { at: '/users/1' },
    denied: { as: NO_ROLE, network: 'normal' },
  },
  '/teams/:id': { empty: { data: 'typical', at: '/teams/1?q=nobody' } },
  '/resources/:type/:id': {
    all: { at: '/resources/office/berlin' },
    empty: { data: 'typical', at: '/resources/office/toronto' },
  },
  '/roles/new': { loading: { at: '/roles/new?copy=auditor' }, failed: { at: '/roles/new?copy=auditor' } },
  '/roles/:id': { all: { at: '/roles/auditor' } },
  '/roles/:id/edit': { all: { at: '/roles/~custom-role/edit' }, empty: { data: 'typical' } },
  '/requests/mine': { full: { as: 'premium' } },
  '/requests/:id': { all: { at: '/requests/3' }, empty: { data: 'typical' } },
  '/orders/:id': { empty: { data: 'typical' } },
  '/reviews/:id': { all: { at: '/reviews/2' }, empty: { data: 'typical', at: '/reviews/2?q=nobody' } },
  '/audit': { empty: { at: '/audit?from=2000-01-01&to=2000-01-31' } },
  '/audit/access': {
    all: { at: '/audit/access?permission=view_billing_method' },
    empty: { at: '/audit/access?from=2000-01-01&to=2000-01-31' },
  },
  '/soft-release/:permission': {
    all: { at: `/soft-release/${SOFT_RELEASED.reported}` },
    empty: { data: 'typical', at: `/soft-release/${SOFT_RELEASED.quiet}` },
  },
  '/sign-in': { empty: { data: 'new' }, denied: { network: 'normal', at: '/sign-in?failed=unknown' } },
  '/link': {
    all: { at: '/link#~invitation' },
    empty: { data: 'new', at: '/link#~set-up' },
    denied: { network: 'normal', at: '/link#used' },
  },
  '/welcome': { all: { as: NO_ROLE } },
}

/** States that a page has only once its form is sent, because until then it waits for no answer of its own. */
const AFTER_SENDING: Record<string, State[]> = {
  '/forgot-password': ['loading', 'failed', 'denied'],
  '/graphiql': ['loading', 'failed', 'denied'],
  '/import': ['loading', 'failed'],
  '/import/orders': ['loading', 'failed'],
  '/sign-in': ['loading'],
  '/welcome': ['loading', 'failed', 'denied'],
}

/** Whether the link opens a form that must be sent for the state to show. */
export function needsSending(path: string, state: string): boolean {
  return AFTER_SENDING[path]?.some((other) => other === state) ?? false
}

function usualView({ needs = [], needsOneOf = [] }: PageRoute, state: State): View {
  const guarded = [...needs, ...needsOneOf].some((permission) => !everybodysPermissions.includes(permission))
  const views: Record<State, View> = {
    full: {},
    loading: { network: 'pending' },
    empty: { data: 'empty' },
    failed: { network: 'failing' },
    // A page that everybody may open is denied only by staging it.
    denied: guarded ? { as: NO_ROLE } : { network: 'denying' },
  }
  return views[state]
}

/** The address, relative to the preview's, that shows a page in a state. */
export function linkTo(page: PageRoute, state: State): string {
  const special = SPECIAL[page.path]
  const { at = page.path.replace(/:\w+/g, '1'), ...scenario } = {
    ...(page.public && { as: SIGNED_OUT }),
    ...usualView(page, state),
    ...special?.all,
    ...special?.[state],
  }
  return `${searchWith(scenario) || '?'}#${at}`
}

/** The screen that takes every page's place for someone who has yet to set up a required two-step sign-in. */
export const TWO_STEP_GATE = `${searchWith({ data: 'two-step' })}#/`

export const SINGLE_SIGN_ON = `${searchWith({ as: SIGNED_OUT, data: 'single-sign-on' })}#/sign-in`
