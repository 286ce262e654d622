export { UserHistory } from './user-history.tsx'
