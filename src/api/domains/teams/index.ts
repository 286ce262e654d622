export { requestedMembers } from './change-members.ts'
export { assertRoomForTeam, createTeam, requestedDeletion } from './define-team.ts'
export { membershipsOf, teamOf } from './loaders.ts'
