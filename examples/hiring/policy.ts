import { definePolicy, type PermissionName } from 'roledesk-kit/policy'

const policy = definePolicy({
  permissions: {
    view_hiring_dashboard: { title: 'See the hiring dashboard', group: 'Hiring' },
    view_premium_content: { title: 'Read premium articles', group: 'Articles' },
  },
  roles: {
    recruiter: {
      title: 'Recruiter',
      description: 'Follows candidates.',
      permissions: ['view_hiring_dashboard'],
    },
    premium: { title: 'Premium', description: 'Reads every article.', permissions: ['view_premium_content'] },
    application: {
      title: 'Application',
      description: 'Asks what people may do.',
      permissions: ['view_users'],
    },
  },
})

export type Permission = PermissionName<typeof policy>

export default policy
