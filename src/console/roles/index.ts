export { RoleOverview } from './role-overview.tsx'
