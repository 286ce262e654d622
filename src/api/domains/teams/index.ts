export { requestedMembers } from './change-members.ts'
export { assertRoomForTeam, requestedDeletion } from './define-team.ts'
export { membershipsOf, teamOf } from './loaders.ts'
