import type { PageRoute } from '../ui/page-route.ts'

export const pages: PageRoute[] = [
  {
    path: '/graphiql',
    load: async () => (await import('./graphiql-page.tsx')).GraphiqlPage,
  },
]
