export { AddToTeam } from './add-to-team.tsx'
export { RoleTeams } from './role-teams.tsx'
export { UserTeams } from './user-teams.tsx'
