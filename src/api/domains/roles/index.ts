export { assertRoomForRole } from './custom-roles.ts'
export { namesakeOf } from './title.ts'
