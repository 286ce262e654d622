import type { PageRoute } from '../ui/page-route.ts'

/** The ways in. */
export const pages: PageRoute[] = [
  { path: '/sign-in', public: true, load: async () => (await import('./sign-in-page.tsx')).SignInPage },
  { path: '/forgot-password', public: true, load: async () => (await import('./reset-page.tsx')).ResetPage },
  { path: '/link', public: true, load: async () => (await import('./link-page.tsx')).LinkPage },
  { path: '/welcome', public: true, load: async () => (await import('./welcome-page.tsx')).WelcomePage },
]
