/** The permissions that guard the console. They are in every policy, and always enforced. */
export const builtInPermissions = {
  update_personal_account: {
    title: 'Update own account',
    description: 'Change their own name and password.',
    group: 'Account',
  },
  view_company_profile: {
    title: 'See the company profile',
    description: "See the company's name, time zone and currency.",
    group: 'Company',
  },
  update_company_profile: {
    title: 'Edit the company profile',
    description: "Change the company's name, time zone and currency.",
    group: 'Company',
  },
  view_users: {
    title: 'See users',
    description: 'See other people, their roles and their access.',
    group: 'People',
  },
  invite_users: { title: 'Invite users', description: 'Invite people to join the company.', group: 'People' },
  update_records: {
    title: 'Edit users and import records',
    description: 'Edit and deactivate people, and import files.',
    group: 'People',
    usefulWith: ['view_users'],
  },
  update_company_user_permissions: {
    title: "Change people's roles",
    description: 'Grant and revoke roles, and view the console as someone else.',
    group: 'Access',
    usefulWith: ['view_users'],
  },
  manage_roles: {
    title: 'Manage custom roles',
    description: 'Create, edit and delete custom roles.',
    group: 'Access',
  },
  view_orders: {
    title: 'See all orders',
    description: "See everybody's orders, not only their own.",
    group: 'Orders',
  },
  view_billing_method: {
    title: 'See payment methods',
    description: 'See how each order was paid.',
    group: 'Orders',
    usefulWith: ['view_orders'],
  },
  view_sales_report: {
    title: 'See the sales report',
    description: 'See sales by category and month.',
    group: 'Orders',
  },
  view_audit_log: {
    title: 'See the audit log',
    description: 'See who changed what, and whom a new permission would lock out.',
    group: 'Oversight',
    usefulWith: ['view_users'],
  },
  export_records: {
    title: 'Export records',
    description: 'Download the records that they may see.',
    group: 'Oversight',
    usefulWith: ['view_users', 'view_orders', 'view_sales_report', 'view_audit_log'],
  },
  manage_api_tokens: {
    title: 'Manage API tokens',
    description: 'Create and revoke tokens for other programs.',
    group: 'Access',
  },
} as const

/** The name of a permission that is in every policy. */
export type BuiltInPermission = keyof typeof builtInPermissions

/** What every active user has, with or without a role. */
export const everybodysPermissions: readonly BuiltInPermission[] = [
  'update_personal_account',
  'view_company_profile',
]

/** The role that has every permission, in every policy. */
export const ADMIN = 'admin'
