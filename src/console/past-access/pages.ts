import type { PageRoute } from '../ui/page-route.ts'

/** A tab beside the audit log, whose entry in the side bar it shares. */
export const pages: PageRoute[] = [
  {
    path: '/audit/access',
    load: async () => (await import('./past-access-page.tsx')).PastAccessPage,
    needs: ['view_audit_log', 'view_users'],
  },
]
