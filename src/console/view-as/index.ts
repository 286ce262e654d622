export { ViewAsBanner } from './view-as-banner.tsx'
export { ViewAsButton } from './view-as-button.tsx'
