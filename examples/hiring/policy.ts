import { definePolicy, type PermissionName } from 'roledesk-kit/policy'

const policy = definePolicy({
  resources: { office: { title: 'Office' } },
  permissions: {
    view_hiring_dashboard: { title: 'See the hiring dashboard', group: 'Hiring' },
    view_candidates: { title: 'See candidates', group: 'Hiring', on: 'office' },
    make_offer: { title: 'Make offers', group: 'Hiring', on: 'office' },
    view_premium_content: { title: 'Read premium articles', group: 'Articles' },
  },
  roles: {
    recruiter: {
      title: 'Recruiter',
      description: 'Follows candidates.',
      permissions: ['view_hiring_dashboard', 'view_candidates'],
    },
    panel_member: {
      title: 'Panel member',
      description: 'Opens the dashboard.',
      permissions: ['view_hiring_dashboard'],
    },
    hiring_manager: {
      title: 'Hiring manager',
      description: 'Decides on candidates.',
      permissions: ['view_candidates', 'make_offer'],
    },
    premium: { title: 'Premium', description: 'Reads every article.', permissions: ['view_premium_content'] },
    application: {
      title: 'Application',
      description: 'Asks what people may do.',
      permissions: ['view_users'],
    },
  },
})

export type HiringPolicy = typeof policy
export type Permission = PermissionName<typeof policy>

export default policy
