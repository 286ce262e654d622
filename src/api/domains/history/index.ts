export { allPeriods, causeAmong, NEEDED_FOR_HISTORY, pastAccess } from './past-access.ts'
