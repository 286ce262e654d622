export { RegionFields } from './region-fields.tsx'
