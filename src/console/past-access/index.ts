export { PastAccessLink } from './past-access-link.tsx'
