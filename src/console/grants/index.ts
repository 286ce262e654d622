export { RoleChangeDialog } from './role-change-dialog.tsx'
export { RoleEditor } from './role-editor.tsx'
export { RolePicker } from './role-picker.tsx'
export { useUndoRoleChange } from './undo.ts'
