import { definePolicy } from './policy.ts'

const hiring = ['start_hiring_request', 'view_hiring_dashboard', 'view_documents_summary'] as const

/** The policy in force when a company brings none of its own. */
export const defaultPolicy = definePolicy({
  resources: { office: { title: 'Office' } },
  permissions: {
    start_hiring_request: {
      title: 'Start hiring requests',
      description: 'Ask for a position to be opened.',
      group: 'Hiring',
      on: 'office',
    },
    view_hiring_dashboard: {
      title: 'See the hiring dashboard',
      description: 'Follow open positions and their candidates.',
      group: 'Hiring',
      on: 'office',
    },
    view_documents_summary: {
      title: 'See the documents summary',
      description: 'See which hiring documents are still missing.',
      group: 'Hiring',
      on: 'office',
    },
    view_premium_content: {
      title: 'Read premium content',
      description: 'Open articles that are kept for subscribers.',
      group: 'Content',
    },
  },
  roles: {
    billing_member: {
      title: 'Billing member',
      description: 'Works with orders, payments and the sales report.',
      permissions: [
        'view_users',
        'view_orders',
        'view_billing_method',
        'view_sales_report',
        'export_records',
      ],
    },
    hiring_member: {
      title: 'Hiring member',
      description: 'Starts and follows hiring requests.',
      permissions: ['view_users', ...hiring],
    },
    people_manager: {
      title: 'People manager',
      description: 'Invites and edits people, and changes their roles.',
      permissions: [
        'view_users',
        'invite_users',
        'update_records',
        'update_company_user_permissions',
        ...hiring,
      ],
    },
    auditor: {
      title: 'Auditor',
      description: 'Reads users, orders and the audit log, and changes nothing.',
      permissions: ['view_users', 'view_orders', 'view_audit_log'],
    },
    premium: {
      title: 'Premium',
      description: 'Reads premium content.',
      permissions: ['view_premium_content'],
    },
  },
})
