export { RoleEditor } from './role-editor.tsx'
export { RolePicker } from './role-picker.tsx'
export { useUndoRoleChange } from './undo.ts'
export { UserList } from './user-list.tsx'
