import { KeyRound } from 'lucide-react'
import type { PageRoute } from '../ui/page-route.ts'

export const pages: PageRoute[] = [
  {
    path: '/tokens',
    load: async () => (await import('./tokens-page.tsx')).TokensPage,
    needs: ['manage_api_tokens'],
    nav: { label: 'API tokens', icon: KeyRound, group: 'Settings', order: 90 },
  },
]
