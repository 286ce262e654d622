/**
 * Every action, with what a filter calls it, in the order in which it lists them. The names are stored and
 * published, so one is never changed or reused.
 */
export const ACTION_TITLES = {
  'roles.changed': 'Roles changed',
  'roles.undone': 'Role change undone',
  'grant.expired': 'Role reached its end date',
  'role.created': 'Custom role created',
  'role.updated': 'Custom role edited',
  'role.deleted': 'Custom role deleted',
  'role.restored': 'Custom role restored',
  'team.created': 'Team created',
  'team.updated': 'Team edited',
  'team.deleted': 'Team deleted',
  'team.restored': 'Team restored',
  'team.roles_changed': "Team's roles changed",
  'team.grant_expired': "Team's role reached its end date",
  'member.added': 'Added to a team',
  'member.updated': 'Membership changed',
  'member.removed': 'Removed from a team',
  'member.expired': 'Membership reached its end date',
  'resources.saved': 'Resources registered',
  'resource.removed': 'Resource removed',
  'resource.restored': 'Resource restored',
  'policy.changed': 'Policy changed',
  'user.created': 'User added',
  'user.updated': 'User edited',
  'user.deactivated': 'User deactivated',
  'user.reactivated': 'User reactivated',
  'user.leaving_date_set': 'Leaving date changed',
  'user.erased': 'User erased',
  'user.invited': 'User invited',
  'invitation.renewed': 'Invitation renewed',
  'invitation.withdrawn': 'Invitation withdrawn',
  'invitation.accepted': 'Invitation accepted',
  'session.started': 'Signed in',
  'session.ended': 'Signed out',
  'sign_in.failed': 'Sign-in failed',
  'sign_in.reset': 'Sign-in reset',
  'link.issued': 'Sign-in link made',
  'password.changed': 'Password set',
  'password.removed': 'Password removed',
  'second_factor.enabled': 'Two-step sign-in switched on',
  'second_factor.disabled': 'Two-step sign-in switched off',
  'second_factor.renewed': 'Recovery codes replaced',
  'identity.linked': 'Single sign-on linked',
  'identity.forgotten': 'Single sign-on unlinked',
  'token.created': 'API token created',
  'token.revoked': 'API token revoked',
  'view_as.started': 'Viewing as someone started',
  'view_as.ended': 'Viewing as someone ended',
  'company.updated': 'Company edited',
  'records.imported': 'Records imported',
  'orders.updated': 'Orders changed by an import',
  'records.exported': 'Records exported',
  'backup.restored': 'Backup restored',
}

export type AuditAction = keyof typeof ACTION_TITLES

export function isAction(name: string): name is AuditAction {
  return Object.hasOwn(ACTION_TITLES, name)
}
