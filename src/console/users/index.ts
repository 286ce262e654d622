export { RoleMembers } from './role-members.tsx'
export { UserOverview } from './user-overview.tsx'
