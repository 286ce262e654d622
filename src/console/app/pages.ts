import type { PageRoute } from '../ui/page-route.ts'

/** The pages that are put together from several features. */
export const pages: PageRoute[] = [
  // It needs no permission, because everybody may open their own. The server guards the others.
  { path: '/users/:id', load: async () => (await import('./user-page.tsx')).UserPage },
  {
    path: '/roles/:id',
    load: async () => (await import('./role-page.tsx')).RolePage,
    needsOneOf: ['view_users', 'manage_roles'],
  },
]
