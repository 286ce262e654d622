export { inCategories, orderCondition } from './filter.ts'
