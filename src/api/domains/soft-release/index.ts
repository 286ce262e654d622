export { softReleases } from './releases.ts'
