/**
 * Every action, with what a filter calls it, in the order in which it lists them. The names are stored and
 * published, so one is never changed or reused.
 */
export const ACTION_TITLES = {
  'roles.changed': 'Roles changed',
  'roles.undone': 'Role change undone',
  'role.created': 'Custom role created',
  'role.updated': 'Custom role edited',
  'role.deleted': 'Custom role deleted',
  'user.created': 'User added',
  'user.updated': 'User edited',
  'user.deactivated': 'User deactivated',
  'user.reactivated': 'User reactivated',
  'user.invited': 'User invited',
  'invitation.renewed': 'Invitation renewed',
  'invitation.withdrawn': 'Invitation withdrawn',
  'invitation.accepted': 'Invitation accepted',
  'session.started': 'Signed in',
  'session.ended': 'Signed out',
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
  'records.exported': 'Records exported',
}

export function isAction(name: string): name is keyof typeof ACTION_TITLES {
  return Object.hasOwn(ACTION_TITLES, name)
}
