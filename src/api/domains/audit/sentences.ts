import type { AuditAction } from '../../ledger/events/record.ts'
import type { Method } from '../sign-in/index.ts'
import { editedDetails, editedRole, regranted, withPermissions } from './differences.ts'
import type { EventView } from './event-view.ts'
import { inQuotes, type Phrase, say } from './phrases.ts'

const METHODS: Record<Method, string> = {
  password: ' with a password',
  link: ' with a link',
  mail: ' with a link sent by e-mail',
  single_sign_on: ' with single sign-on',
  command_line: ' with a link from the command line',
}
const RECORDS = { users: 'users', orders: 'orders', audit: 'the audit log' }

/** What follows the actor's name in each action's sentence. */
export const SENTENCES: Record<AuditAction, (event: EventView) => Phrase[]> = {
  'roles.changed': regranted,
  'roles.undone': (event) => say`undid a change, and so ${regranted(event)}`,
  'role.created': (event) =>
    say`created the role ${inQuotes(event.detail.title ?? '')}${withPermissions(event, ', with ')}`,
  'role.updated': editedRole,
  'role.deleted': ({ detail }) => say`deleted the role ${inQuotes(detail.title ?? '')}`,
  'user.created': ({ subject }) => say`added ${subject}`,
  'user.updated': (event) => editedDetails(event, event.whose),
  'user.deactivated': ({ subject }) => say`deactivated ${subject}`,
  'user.reactivated': ({ subject }) => say`reactivated ${subject}`,
  'user.invited': ({ subject }) => say`invited ${subject}`,
  'invitation.renewed': ({ whose }) => say`renewed ${whose} invitation`,
  'invitation.withdrawn': ({ whose }) => say`withdrew ${whose} invitation`,
  'invitation.accepted': ({ whose }) => say`accepted ${whose} invitation`,
  'link.issued': ({ subject }) => say`made a sign-in link for ${subject}`,
  'password.changed': ({ whose }) => say`set ${whose} password`,
  'password.removed': ({ whose }) =>
    say`confirmed ${whose} address, which removed a password that someone else could have chosen`,
  'second_factor.enabled': ({ whose }) => say`switched on ${whose} two-step sign-in`,
  'second_factor.disabled': ({ whose }) => say`switched off ${whose} two-step sign-in`,
  'second_factor.renewed': ({ whose }) => say`replaced ${whose} recovery codes`,
  'identity.linked': ({ whose }) => say`linked ${whose} single sign-on account`,
  'identity.forgotten': ({ whose }) => say`unlinked ${whose} single sign-on account`,
  'session.started': ({ detail }) => say`signed in${detail.method ? METHODS[detail.method] : ''}`,
  'session.ended': ({ own, whose, detail: { count } }) =>
    own && !count ? say`signed out` : say`ended ${figure(count ?? 1)} of ${whose} sign-ins`,
  'token.created': createdToken,
  'token.revoked': ({ whose, detail }) => say`revoked ${whose} API token${tokenName(detail.name)}`,
  'view_as.started': ({ subject }) => say`started viewing the console as ${subject}`,
  'view_as.ended': ({ subject }) => say`stopped viewing the console as ${subject}`,
  'company.updated': (event) => editedDetails(event, "the company's"),
  'records.imported': imported,
  'records.exported': exported,
}

function figure(count = 0): string {
  return count.toLocaleString('en')
}

function tokenName(name: string | undefined): string {
  return name ? ` ${inQuotes(name)}` : ''
}

function createdToken(event: EventView): Phrase[] {
  const { own, subject, detail, time } = event
  const owner = own ? '' : say` for ${subject}`
  const expiry = detail.expiresAt ? `, valid until ${time(detail.expiresAt)}` : ''
  return say`created an API token${tokenName(detail.name)}${owner}${withPermissions(event, ', limited to ')}${expiry}`
}

function imported({ detail: { kind = 'users', file, created, updated, unchanged } }: EventView): Phrase[] {
  const source = file ? ` from ${inQuotes(file)}` : ''
  return say`imported ${RECORDS[kind]}${source}: ${figure(created)} added, ${figure(updated)} updated and ${figure(unchanged)} unchanged`
}

function exported({ detail: { kind = 'users', format = 'csv', filter } }: EventView): Phrase[] {
  const part = Object.keys(filter ?? {}).length > 0 ? ', with a filter' : ''
  return say`exported ${RECORDS[kind]} as ${format.toUpperCase()}${part}`
}
