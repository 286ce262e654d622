export { AccessFilters, useAccessFilter } from './access-filters.tsx'
export { AuditTabs } from './audit-tabs.tsx'
export { ResourceHistory, RoleHistory, TeamHistory, UserHistory } from './history.tsx'
