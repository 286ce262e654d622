export { backUp } from './back-up.ts'
export { damaged, restore } from './restore.ts'
export { storedTablesAt } from './catalog.ts'
