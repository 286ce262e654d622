export { AddMembers } from './add-members.tsx'
export { RoleMembers } from './role-members.tsx'
export { UserOverview } from './user-overview.tsx'
