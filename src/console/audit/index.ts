export { AccessFilters, useAccessFilter } from './access-filters.tsx'
export { AuditTabs } from './audit-tabs.tsx'
export { RoleHistory, UserHistory } from './history.tsx'
export { PersonFilter } from './person-filter.tsx'
