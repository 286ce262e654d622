export { assertRoomForRole, requireRole } from './custom-roles.ts'
export { namesakeOf } from './title.ts'
