import { fillBrowserGaps } from './host/browser-gaps.ts'

fillBrowserGaps()
void import('./start.tsx').then(({ startPreview }) => startPreview(document.body))
