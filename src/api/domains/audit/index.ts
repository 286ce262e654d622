export { auditCondition } from './filter.ts'
export { createNarrator } from './narrator.ts'
export { textOf } from './phrases.ts'
export { visibleValues } from './visibility.ts'
