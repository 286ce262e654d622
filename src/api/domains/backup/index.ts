export { backUp } from './back-up.ts'
export { storedTablesAt } from './catalog.ts'
export { damaged, restore } from './restore.ts'
